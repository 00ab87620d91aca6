using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>A place that a shuttle could be given.</summary>
/// <param name="Place">The place.</param>
/// <param name="By">The link by which it would come; null if it is there.</param>
/// <param name="Worth">The riders that it promises, less the price of getting there.</param>
/// <param name="Waits">Whether the shuttle would stay a while, and not only look.</param>
internal readonly record struct Candidate(QueueSlot Place, Link? By, double Worth, bool Waits)
{
    /// <summary>Whether most of its worth is to callers.</summary>
    public bool ForCalls { get; init; }
}
