namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// Arithmetic on beliefs over <see cref="RateLevels.Flows"/>. The sum of two flows lies between the greater one's level
/// and the next, and is shared between the two so as to keep its mean. Running totals make each operation one pass.
/// </summary>
internal static class FlowSums
{
    private static readonly double[] PerS = RateLevels.Flows.PerS;
    private static readonly double[] GapsS = Array.ConvertAll(PerS, perS => 1 / perS);

    /// <summary>Makes a belief that of its flow plus another.</summary>
    public static void Add(Span<double> sum, ReadOnlySpan<double> other)
    {
        var (sumBelow, otherBelow) = (sum[0], other[0]);
        var (sumMean, otherMean, carried) = (0.0, 0.0, 0.0);
        sum[0] *= other[0];
        for (var level = 1; level < sum.Length; level++)
        {
            var (a, b) = (sum[level], other[level]);
            var stay = (a * otherBelow) + (b * sumBelow);
            var rise = ((a * otherMean) + (b * sumMean)) * GapsS[level];
            sum[level] = carried + (level == sum.Length - 1 ? stay + (a * b) : stay - rise);
            carried = rise + (a * b);
            sumBelow += a;
            otherBelow += b;
            sumMean += a * PerS[level];
            otherMean += b * PerS[level];
        }
    }

    /// <summary>From the likelihood of each level of a sum and the belief about one part, that of the rest.</summary>
    public static void Explain(ReadOnlySpan<double> ofSum, ReadOnlySpan<double> part, Span<double> ofRest)
    {
        // First the cases in which the known part is the greater, then the others.
        var (above, slope) = (0.0, 0.0);
        for (var level = ofSum.Length - 1; level > 0; level--)
        {
            var next = ofSum[Math.Min(level + 1, ofSum.Length - 1)];
            ofRest[level] = above + (slope * PerS[level]) + (part[level] * next);
            above += part[level] * ofSum[level];
            slope += part[level] * (next - ofSum[level]) * GapsS[level];
        }

        ofRest[0] = above + (part[0] * ofSum[0]);
        var (below, mean) = (part[0], 0.0);
        for (var level = 1; level < ofSum.Length; level++)
        {
            var next = ofSum[Math.Min(level + 1, ofSum.Length - 1)];
            ofRest[level] += (below * ofSum[level]) + (mean * GapsS[level] * (next - ofSum[level]));
            below += part[level];
            mean += part[level] * PerS[level];
        }
    }
}
