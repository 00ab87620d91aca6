using RideHailing.Reports.Charts;
using RideHailing.Simulation.Experiments;

namespace RideHailing.Simulation.Reporting;

/// <summary>Estimates as a line of a chart, with their intervals as its band.</summary>
internal static class EstimateLine
{
    /// <summary>Shares, in percent. The band stops at none and at all.</summary>
    public static Series OfShares(string name, IEnumerable<double> xs, IEnumerable<Estimate?> values)
    {
        var line = Of(name, xs, values, scale: 100);
        return line with
        {
            Low = [.. line.Low!.Select(low => Math.Max(0, low))],
            High = [.. line.High!.Select(high => Math.Min(100, high))],
        };
    }

    public static Series Of(string name, IEnumerable<double> xs, IEnumerable<Estimate?> values, double scale = 1)
    {
        var points = values.Select(value => (Mean: value?.Mean ?? double.NaN, Half: value?.Ci95 ?? 0)).ToList();
        return new Series(name, [.. xs], points.ConvertAll(point => scale * point.Mean))
        {
            Low = points.ConvertAll(point => scale * (point.Mean - point.Half)),
            High = points.ConvertAll(point => scale * (point.Mean + point.Half)),
        };
    }
}
