namespace RideHailing.Core.Planning.Throughput;

/// <summary>
/// The throughput planner's fitted constants. <c>scripts/benchmark weights</c> fits them.
/// </summary>
internal sealed record ThroughputWeights
{
    /// <summary>A rider's worth falls by a factor of e in the time of this many usual rides.</summary>
    public double HorizonRides { get; init; } = 3.02;

    /// <summary>For how long a fully loaded fleet gains from finding a kerb. An idler one gains longer.</summary>
    public double LessonS { get; init; } = 132;

    /// <summary>How much a count of walkers is worth, against a hail that surprised as much.</summary>
    public double Survey { get; init; } = 1.47;

    /// <summary>
    /// How much of the gap between a stop's rides and the usual ride counts. Less than all does, because a rider who
    /// is left for a shorter trip is often lost to the whole fleet.
    /// </summary>
    public double RideLength { get; init; } = 0.666;

    /// <summary>
    /// How much more a passing look is worth than the customers who are waiting. Each drive is priced by itself, which
    /// misses what a round of several stops gains by being driven again and again.
    /// </summary>
    public double Passing { get; init; } = 1.36;

    /// <summary>
    /// How much dearer a second in line is than any other for a fully loaded fleet, since it holds up those behind.
    /// </summary>
    public double Crowding { get; init; } = 1.81;

    /// <summary>The share of the shuttles now bound for a stop that a later one finds still in line.</summary>
    public double StillInLine { get; init; } = 0.403;
}
