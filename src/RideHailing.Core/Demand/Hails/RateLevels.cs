namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// The values that a rate may take: next to none, and then a geometric series. A belief is a chance for each, so it can
/// have any shape, such as "probably nobody, but perhaps a crowd".
/// </summary>
internal sealed class RateLevels
{
    // Within one band of time a rate strays from its level by about a quarter: a Gamma of this shape.
    private const double Steadiness = 16;

    private readonly double[] logs;

    private RateLevels(double nonePerMin, double leastPerMin, double ratio, int steps)
    {
        PerS = [nonePerMin / 60, .. Enumerable.Range(0, steps).Select(i => leastPerMin / 60 * Math.Pow(ratio, i))];
        logs = Array.ConvertAll(PerS, Math.Log);
    }

    /// <summary>People on a link, from two an hour to 64 a minute. Each level is twice the last.</summary>
    public static RateLevels Flows { get; } = new(1e-3, 1 / 32.0, 2, 12);

    /// <summary>Hails at a kerb, from one in four hours to 16 a minute. Two levels make a doubling.</summary>
    public static RateLevels Hails { get; } = new(1e-4, 1 / 256.0, Math.Sqrt(2), 25);

    public double[] PerS { get; }

    public int Count => PerS.Length;

    /// <summary>Scales weights to sum to one, and returns what they summed to.</summary>
    public static double Normalise(Span<double> weights)
    {
        var sum = 0.0;
        foreach (var weight in weights)
        {
            sum += weight;
        }

        var scale = 1 / sum;
        foreach (ref var weight in weights)
        {
            weight *= scale;
        }

        return sum;
    }

    /// <summary>How well each level explains a tally, the best being 1.</summary>
    public void Explain(RateTally tally, Span<double> likelihoods)
    {
        if (tally is { Count: 0, Queues: 0 })
        {
            // Most tallies are of nobody, and a sixteenth power needs no logarithm.
            for (var level = 0; level < PerS.Length; level++)
            {
                var root = Steadiness / (Steadiness + ((PerS[level] - PerS[0]) * tally.WindowS));
                var fourth = root * root * root * root;
                likelihoods[level] = fourth * fourth * fourth * fourth;
            }

            return;
        }

        var best = double.NegativeInfinity;
        for (var level = 0; level < PerS.Length; level++)
        {
            var log = (tally.Count * logs[level])
                - ((tally.Count + Steadiness) * Math.Log(1 + (PerS[level] * tally.WindowS / Steadiness)));
            if (tally.Queues > 0)
            {
                log += tally.Queues * Math.Log(1 - Math.Exp(-PerS[level] * tally.QueuesS / tally.Queues));
            }

            likelihoods[level] = log;
            best = Math.Max(best, log);
        }

        foreach (ref var likelihood in likelihoods[..PerS.Length])
        {
            likelihood = Math.Exp(likelihood - best);
        }
    }

    /// <summary>
    /// Spreads each level of hails but "none" over a doubling either way, since a level of flow stands for that range.
    /// The kernel is its own transpose, so it serves for beliefs and likelihoods alike.
    /// </summary>
    public static void Blur(Span<double> weights)
    {
        for (var pass = 0; pass < 2; pass++)
        {
            var below = weights[1];
            for (var level = 1; level < weights.Length; level++)
            {
                var here = weights[level];
                weights[level] = (below + here + weights[Math.Min(level + 1, weights.Length - 1)]) / 3;
                below = here;
            }
        }
    }

    /// <summary>The mean and variance of a belief.</summary>
    public (double Mean, double Variance) Moments(ReadOnlySpan<double> chances)
    {
        var (mean, square) = (0.0, 0.0);
        for (var level = 0; level < PerS.Length; level++)
        {
            mean += chances[level] * PerS[level];
            square += chances[level] * PerS[level] * PerS[level];
        }

        return (mean, Math.Max(0, square - (mean * mean)));
    }
}
