using System.Runtime.Intrinsics;

namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// The values that a rate may take: next to none, and then a geometric series. A belief is a chance for each, so it can
/// have any shape, such as "probably nobody, but perhaps a crowd".
/// </summary>
internal sealed class RateLevels
{
    // Within one band of time a rate strays from its level by about a quarter: a Gamma of this shape.
    private const double Steadiness = 16;

    // A likelihood stays above e to this power, since arithmetic on the least numbers is slow.
    private const double LeastLog = -200;

    private readonly double[] logs;
    private readonly double[] squares;

    private RateLevels(double nonePerMin, double leastPerMin, double ratio, int steps)
    {
        PerS = [nonePerMin / 60, .. Enumerable.Range(0, steps).Select(i => leastPerMin / 60 * Math.Pow(ratio, i))];
        logs = Array.ConvertAll(PerS, Math.Log);
        squares = Array.ConvertAll(PerS, perS => perS * perS);
    }

    /// <summary>People on a link, from two an hour to 32 a minute. Each level is twice the last.</summary>
    public static RateLevels Flows { get; } = new(1e-3, 1 / 32.0, 2, 11);

    /// <summary>Hails at a kerb, from one in eight hours to 16 a minute. Two levels make a doubling.</summary>
    public static RateLevels Hails { get; } = new(1e-4, 1 / 512.0, Math.Sqrt(2), 27);

    /// <summary>The shares that may hail: next to none, and then from 1 in 128 to all, spaced as hails are.</summary>
    public static double[] Shares { get; } = [1e-4, .. Enumerable.Range(-14, 15).Select(i => double.Exp2(i / 2.0))];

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
        var fits = Lanes.Of(likelihoods);
        var rates = Lanes.Read(PerS);
        var (one, spread) = (Vector256<double>.One, tally.WindowS / Steadiness);
        if (tally is { Count: 0, Queues: 0 })
        {
            // Most tallies are of nobody, and the power of Steadiness is then four squarings.
            for (var i = 0; i < fits.Length; i++)
            {
                var power = one / (one + ((rates[i] - Vector256.Create(PerS[0])) * spread));
                power *= power;
                power *= power;
                power *= power;
                fits[i] = power * power;
            }

            return;
        }

        for (var i = 0; i < fits.Length; i++)
        {
            fits[i] = (tally.Count * Lanes.Read(logs)[i])
                - ((tally.Count + Steadiness) * Vector256.Log(one + (rates[i] * spread)));
            if (tally.Queues > 0)
            {
                fits[i] += tally.Queues * Vector256.Log(one - Vector256.Exp(-tally.QueuesS / tally.Queues * rates[i]));
            }
        }

        var best = Vector256.Create(Lanes.Greatest(likelihoods));
        foreach (ref var fit in fits)
        {
            fit = Vector256.Exp(Vector256.MaxNative(fit - best, Vector256.Create(LeastLog)));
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
        var mean = Lanes.Dot(chances, PerS);
        return (mean, Math.Max(0, Lanes.Dot(chances, squares) - (mean * mean)));
    }
}
