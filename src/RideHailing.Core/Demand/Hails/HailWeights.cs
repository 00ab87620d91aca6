namespace RideHailing.Core.Demand.Hails;

/// <summary>The fitted constants of the beliefs about hails. <c>scripts/benchmark weights</c> fits them.</summary>
internal sealed record HailWeights
{
    /// <summary>The share of a rate's jumps that return to a level that it has had.</summary>
    public double Returning { get; init; } = 0.299;

    /// <summary>
    /// The least likelihood that the mix of riders and walkers leaves any share. It rules none out, because who set out
    /// from a stop and who only passed it is a guess.
    /// </summary>
    public double ShareDoubt { get; init; } = 0.598;

    /// <summary>The first guess at the campus weighs as much as this many stops with people.</summary>
    public double GuessedOrigins { get; init; } = 1.61;

    /// <summary>In that guess, the share of the stops with people at which nobody hails.</summary>
    public double NobodyHails { get; init; } = 0.152;
}
