namespace RideHailing.Core.Campus;

/// <summary>Where a route starts: a node, and the way that the vehicle faces there.</summary>
/// <param name="Node">The node.</param>
/// <param name="By">The link by which it comes, or null if it may leave by any link at no cost.</param>
internal readonly record struct Approach(NodeId Node, Link? By)
{
    public static Approach After(Link link) => new(link.To, link);
}
