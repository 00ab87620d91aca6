using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Fleet;

/// <summary>What people have asked of a shuttle. Unlike a goal, nobody would repeat it after a restart.</summary>
/// <param name="Itinerary">Its rides.</param>
/// <param name="InService">Whether it takes goals and hails.</param>
/// <param name="Held">Whether it must stand still, as while a door is open.</param>
/// <param name="AwaitsDestination">Whether a rider is on board who has not yet said where to.</param>
/// <param name="Doubt">Why the rest cannot be trusted until a person puts the shuttle in service.</param>
internal sealed record Duty(
    Itinerary Itinerary, bool InService, bool Held, bool AwaitsDestination = false, Doubt Doubt = Doubt.None)
{
    public static Duty None { get; } = new(Itinerary.Empty, InService: true, Held: false);

    /// <summary>Whether its driver has asked to rest once its rides are over.</summary>
    public bool OnBreak { get; init; }

    /// <summary>The stamp of an operator's order that it has carried out, and is not to start again.</summary>
    public long DoneOrder { get; init; }

    /// <summary>Whether someone at the door, or a doubt, keeps the shuttle still.</summary>
    public bool KeepsStill => Held || AwaitsDestination || Doubt != Doubt.None;

    public bool TakesWork => InService && Doubt == Doubt.None;

    /// <summary>The same duty on a clock that is this far ahead.</summary>
    public Duty Later(Duration by) => by == Duration.Zero ? this : this with { Itinerary = Itinerary.Later(by) };

    /// <summary>This stored duty, under whatever has stopped the shuttle since it started.</summary>
    public Duty RestrainedBy(Duty since) => this with
    {
        InService = InService && since.InService,
        Held = Held || since.Held,
        OnBreak = OnBreak || since.OnBreak,
        AwaitsDestination = AwaitsDestination || since.AwaitsDestination,
    };
}
