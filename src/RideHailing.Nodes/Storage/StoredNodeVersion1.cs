using RideHailing.Core.Rides;

namespace RideHailing.Nodes.Storage;

/// <summary>
/// What version 1 of a store has in place of a <see cref="StoredNode"/>: one destination, and no ride.
/// </summary>
internal sealed record StoredNodeVersion1(
    uint Term,
    uint Leader,
    uint ClosuresRevision,
    int[] ClosedLinks,
    int? Destination,
    bool InService,
    bool Held,
    bool AwaitsDestination = false)
{
    /// <summary>The rider gets the id 0, 1. Where and when they got on was never stored.</summary>
    public StoredNode Migrate() => new(
        Term,
        Leader,
        ClosuresRevision,
        ClosedLinks,
        Destination is { } to ? [new(0, 1, From: null, to, Party: 1, OnBoard: true, null, null, null)] : [],
        Destination is { } stop ? [new(StopKind.DropOff, stop, 0, 1)] : [],
        InService,
        Held,
        AwaitsDestination);
}
