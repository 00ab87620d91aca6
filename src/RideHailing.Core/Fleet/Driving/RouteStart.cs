using RideHailing.Core.Campus;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>The first place at which a shuttle can choose its way.</summary>
/// <param name="Node">The node.</param>
/// <param name="Links">Those that it must drive to get there; none if it is there and may leave by any link.</param>
internal sealed record RouteStart(NodeId Node, IReadOnlyList<Link> Links)
{
    public Approach Approach => new(Node, Links.Count > 0 ? Links[^1] : null);
}
