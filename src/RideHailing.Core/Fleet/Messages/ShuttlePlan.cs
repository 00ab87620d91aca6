using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Fleet.Messages;

/// <summary>A shuttle's itinerary and room, sent with each status. One that sends none is offered no calls.</summary>
/// <param name="Sender">The shuttle.</param>
/// <param name="Sequence">That of the status.</param>
/// <param name="SentAt">The present, on the clock of its other times. A listener moves them to its own.</param>
/// <param name="Itinerary">Its rides and stops.</param>
/// <param name="Rules">Its seats, and how long it stands.</param>
internal sealed record ShuttlePlan(
    Sender Sender, long Sequence, RosTime SentAt, Itinerary Itinerary, ServiceRules Rules) : FleetMessage(Sender)
{
    /// <summary>Where it can first choose its way. Null while it cannot drive.</summary>
    public Approach? From { get; init; }

    /// <summary>How long until it is there.</summary>
    public Duration StartsIn { get; init; }

    public bool TakesCalls { get; init; }

    /// <summary>Null for a shuttle that knows of no battery.</summary>
    public ChargeLimit? Charge { get; init; }

    /// <summary>Whether it stands at its first stop, and waits for a caller to get on.</summary>
    public bool AwaitsCaller { get; init; }
}
