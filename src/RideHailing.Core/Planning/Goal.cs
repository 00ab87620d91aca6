using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning;

/// <summary>A task for one shuttle.</summary>
public sealed class Goal
{
    internal Goal(GoalKind kind, IReadOnlyList<NodeId> nodes, string reason)
    {
        Kind = kind;
        Nodes = nodes;
        End = nodes[^1];
        Reason = reason;
    }

    /// <summary>Where it ends.</summary>
    public NodeId End { get; }

    internal GoalKind Kind { get; }

    /// <summary>The post alone for a wait, else the nodes to pass in order. Never empty.</summary>
    internal IReadOnlyList<NodeId> Nodes { get; }

    /// <summary>Why, in a few words for an operator.</summary>
    internal string Reason { get; }

    /// <summary>Go to one of <see cref="FleetSnapshot.Stops"/>, and wait there for a hail.</summary>
    /// <param name="post">The stop.</param>
    /// <param name="reason">Why, in a few words for an operator.</param>
    public static Goal WaitAt(NodeId post, string reason) => new(GoalKind.Wait, [post], reason ?? "");

    /// <summary>Drive some links, looking for walkers and hails, and then stand by.</summary>
    /// <param name="links">At least one, as from <see cref="FleetSnapshot.Route"/>.</param>
    /// <param name="reason">Why, in a few words for an operator.</param>
    /// <exception cref="ArgumentException">There is no link.</exception>
    public static Goal DriveAlong(IReadOnlyList<Link> links, string reason) => links is [var first, ..]
        ? new(GoalKind.Route, [first.From, .. links.Select(link => link.To)], reason ?? "")
        : throw new ArgumentException("A route needs a link.", nameof(links));
}
