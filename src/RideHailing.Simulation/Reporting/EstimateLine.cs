using RideHailing.Reports.Charts;
using RideHailing.Simulation.Experiments;

namespace RideHailing.Simulation.Reporting;

/// <summary>Estimates as a line of a chart, with their intervals as its band.</summary>
internal static class EstimateLine
{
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
