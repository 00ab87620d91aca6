using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning;

/// <summary>A shuttle in service, as a planner sees it.</summary>
/// <param name="Free">Whether it can take a goal now.</param>
/// <param name="From">Where a new goal would start: the next node if it is free, else its rider's destination.</param>
/// <param name="ReadyInS">How long until it is there and free.</param>
/// <param name="Goal">What is left of its present goal.</param>
internal sealed record Candidate(bool Free, NodeId From, double ReadyInS, Goal? Goal)
{
    /// <summary>The link by which it comes to <see cref="From"/>; null if it turns freely.</summary>
    public Link? By { get; init; }

    public NodeId? Post => Goal is { Kind: GoalKind.Wait } ? Goal.End : null;

    /// <summary>Where its post is or its route ends, if it is free.</summary>
    public NodeId? Aim => Free ? Goal?.End : null;
}
