namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// A chance for each level, learned from the beliefs about many links or stops. Half of it is from the latest round and
/// half from the mean of earlier ones, so a lull does not make the campus forget its crowds.
/// </summary>
internal sealed class LearnedPrior(int levels)
{
    private const int RememberedRounds = 30;

    private readonly double[] remembered = new double[levels];
    private int rounds;

    public double[] Chances { get; } = new double[levels];

    /// <summary>One step of expectation–maximisation.</summary>
    /// <param name="beliefs">The sum of the beliefs.</param>
    /// <param name="guess">By level, the first guess, as a number of links or stops that had it.</param>
    public void Learn(ReadOnlySpan<double> beliefs, Func<int, double> guess)
    {
        for (var level = 0; level < levels; level++)
        {
            Chances[level] = ((beliefs[level] + remembered[level]) / 2) + guess(level);
        }

        RateLevels.Normalise(Chances);
    }

    /// <summary>Ends a round.</summary>
    public void Remember(ReadOnlySpan<double> beliefs)
    {
        rounds = Math.Min(rounds + 1, RememberedRounds);
        for (var level = 0; level < levels; level++)
        {
            remembered[level] += (beliefs[level] - remembered[level]) / rounds;
        }
    }
}
