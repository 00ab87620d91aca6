using RideHailing.Core.Campus;

namespace RideHailing.Nodes.Trips;

/// <summary>Somebody's wish to ride, laid on a map.</summary>
/// <param name="TimeS">When they come to the first stop, in seconds since 1970 began in UTC.</param>
/// <param name="From">The stop for its origin; null if none is within a walk.</param>
/// <param name="To">The same for its destination.</param>
internal readonly record struct Trip(double TimeS, NodeId? From, NodeId? To)
{
    public bool IsOutOfReach => From is null || To is null;

    /// <summary>Whether a ride would be of any use: each end has a stop, and not the same one.</summary>
    public bool IsServable => !IsOutOfReach && From != To;
}
