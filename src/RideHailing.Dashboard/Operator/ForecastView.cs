using RideHailing.Core.Campus;
using RideHailing.Core.Demand;

namespace RideHailing.Dashboard.Operator;

/// <summary>One node's forecast (Eq. 1) as a histogram, and the beliefs behind it.</summary>
internal sealed record ForecastView
{
    private const int FewestBars = 6;
    private const int MostBars = 24;
    private const double ShownShare = 0.99;

    public double Mean { get; init; }

    /// <summary>The 5% quantile.</summary>
    public int Low { get; init; }

    /// <summary>The 95% quantile.</summary>
    public int High { get; init; }

    /// <summary>How many counts one bar covers. The first starts at none.</summary>
    public int BarWidth { get; init; }

    /// <summary>Each bar's probability. The last takes in the whole tail, so they sum to one.</summary>
    public required double[] Bars { get; init; }

    public double ArrivalsPerMin { get; init; }

    public double Fraction { get; init; }

    public static ForecastView Of(Beliefs beliefs, NodeId node, double horizonS)
    {
        var forecast = beliefs.Forecast(node, horizonS);
        int Quantile(double share) => Enumerable.Range(0, int.MaxValue).First(count => forecast.AtMost(count) >= share);
        var counts = Math.Max(FewestBars, Quantile(ShownShare) + 1);
        var width = (counts + MostBars - 1) / MostBars;
        var bars = (counts + width - 1) / width;
        double Below(int bar) => bar == bars ? 1 : forecast.AtMost((bar * width) - 1);
        return new ForecastView
        {
            Mean = forecast.Mean,
            Low = Quantile(0.05),
            High = Quantile(0.95),
            BarWidth = width,
            Bars = [.. Enumerable.Range(0, bars).Select(bar => Below(bar + 1) - Below(bar))],
            ArrivalsPerMin = 60 * beliefs.Arrivals(node).Mean,
            Fraction = beliefs.Fraction(node).Mean,
        };
    }
}
