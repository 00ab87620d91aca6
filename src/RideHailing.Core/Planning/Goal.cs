using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning;

/// <summary>A task for one shuttle.</summary>
/// <param name="Kind">What to do.</param>
/// <param name="Nodes">The post alone for a wait, else the nodes to pass in order. Never empty.</param>
/// <param name="Reason">Why, in a few words for an operator.</param>
internal sealed record Goal(GoalKind Kind, IReadOnlyList<NodeId> Nodes, string Reason)
{
    public NodeId End => Nodes[^1];

    public static Goal Along(GoalKind kind, IReadOnlyList<Link> links, string reason) =>
        new(kind, [links[0].From, .. links.Select(link => link.To)], reason);
}
