using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace RideHailing.Simulation.Experiments;

/// <summary>A mean over runs.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="Sd">The standard deviation between runs; zero for one run.</param>
/// <param name="Ci95">Half the width of the mean's 95% confidence interval, by Student's t; null for one run.</param>
internal sealed record Estimate(double Mean, double Sd, double? Ci95)
{
    /// <summary>Of the values that are there; null if none is.</summary>
    public static Estimate? Of(IEnumerable<double?> values) =>
        values.OfType<double>().ToList() is { Count: > 0 } known ? Of(known) : null;

    public static Estimate Of(IEnumerable<double> values)
    {
        var all = values.ToList();
        if (all.Count == 1)
        {
            return new Estimate(all[0], 0, null);
        }

        var (mean, sd) = all.MeanStandardDeviation();
        return new Estimate(mean, sd, StudentT.InvCDF(0, 1, all.Count - 1, 0.975) * sd / Math.Sqrt(all.Count));
    }

    /// <summary>Such as "0.452 ± 0.018", with a sign if asked.</summary>
    public string ToText(int decimals, bool withSign = false) =>
        (withSign && Mean >= 0 ? "+" : "") + Mean.ToString($"F{decimals}")
        + (Ci95 is { } half ? $" ± {half.ToString($"F{decimals}")}" : "");
}
