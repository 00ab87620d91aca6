namespace RideHailing.Core.Planning;

/// <summary>How shuttles are given to posts.</summary>
internal enum MatchingKind
{
    /// <summary>The least travel time in all.</summary>
    Optimal,

    /// <summary>The paper's: the nearest pair first.</summary>
    Greedy,
}
