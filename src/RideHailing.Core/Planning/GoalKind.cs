namespace RideHailing.Core.Planning;

/// <summary>What a shuttle is to do.</summary>
internal enum GoalKind
{
    /// <summary>Drive through the nodes, and look.</summary>
    Route,

    /// <summary>Go to the node, and wait for a hail.</summary>
    Wait,

    /// <summary>Carry a rider through the nodes. Only the shuttle that was hailed makes this goal.</summary>
    Ride,
}
