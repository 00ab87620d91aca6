using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning;

/// <summary>A shuttle in service, as a planner sees it.</summary>
public sealed class ShuttleSnapshot
{
    internal ShuttleSnapshot(bool free, NodeId from, double readyInS, Goal? goal)
    {
        Free = free;
        From = from;
        ReadyInS = readyInS;
        Goal = goal;
    }

    /// <summary>Its name in the fleet.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Whether it can take a goal now. A goal for a shuttle that cannot is dropped.</summary>
    public bool Free { get; }

    /// <summary>Where a new goal would start: its next node if it is free, else its last stop.</summary>
    public NodeId From { get; }

    /// <summary>How long until it is there and free, in seconds.</summary>
    public double ReadyInS { get; }

    /// <summary>What is left of its present goal.</summary>
    public Goal? Goal { get; }

    /// <summary>The stop at which it waits or is going to wait, if any.</summary>
    public NodeId? Post => Goal is { Kind: GoalKind.Wait } ? Goal.End : null;

    /// <summary>The link by which it comes to <see cref="From"/>; null if it turns freely.</summary>
    internal Link? By { get; init; }

    /// <summary>Where its post is or its route ends, if it is free.</summary>
    internal NodeId? Aim => Free ? Goal?.End : null;
}
