using RideHailing.Core.Campus;
using RideHailing.Core.Rides;

namespace RideHailing.Nodes.Storage;

/// <summary>A <see cref="PlannedStop"/> as stored in JSON, with its node by index. Its names are fixed.</summary>
internal sealed record StoredStop(StopKind Kind, int Node, uint Source, int Number)
{
    public static StoredStop Of(PlannedStop stop) =>
        new(stop.Kind, stop.Node.Index, stop.Ride.Source, stop.Ride.Number);

    public PlannedStop ToStop() => new(Kind, new NodeId(Node), new RideId(Source, Number));
}
