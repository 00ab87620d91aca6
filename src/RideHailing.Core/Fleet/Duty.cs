using RideHailing.Core.Campus;

namespace RideHailing.Core.Fleet;

/// <summary>What people have asked of a shuttle. Unlike a goal, nobody would repeat it after a restart.</summary>
/// <param name="Destination">Where the rider on board is going.</param>
/// <param name="InService">Whether it takes goals and hails.</param>
/// <param name="Held">Whether it must stand still, as while a door is open.</param>
/// <param name="AwaitsDestination">Whether a rider is on board who has not yet said where to.</param>
internal readonly record struct Duty(NodeId? Destination, bool InService, bool Held, bool AwaitsDestination = false)
{
    public static Duty None => new(null, InService: true, Held: false);
}
