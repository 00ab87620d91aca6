using RideHailing.Reports.Pictures;

namespace RideHailing.Reports.Charts;

/// <summary>The span of a chart along one direction, and its labelled ticks.</summary>
internal sealed record Axis(double Min, double Max, IReadOnlyList<(double At, string Label)> Ticks)
{
    /// <summary>Round ticks over some values, with a little room at each end.</summary>
    public static Axis Over(IEnumerable<double> values)
    {
        var all = values.DefaultIfEmpty().ToList();
        var (min, max) = (all.Min(), all.Max());
        max = max - min > 1e-9 * Math.Max(1, Math.Abs(max)) ? max : min + Math.Max(1, Math.Abs(min));
        var step = Viewport.RoundDown((max - min) / 4);
        step = all.TrueForAll(double.IsInteger) ? Math.Max(step, 1) : step;
        var room = 0.03 * (max - min);
        var first = Math.Ceiling((min - room) / step);
        var ticks = Enumerable.Range(0, 12).Select(i => (first + i) * step).Where(at => at <= max + room);
        return new Axis(min - room, max + room, [.. ticks.Select(at => (at, $"{at:G8}"))]);
    }

    /// <summary>How far along the axis a value is, from 0 to 1.</summary>
    public double Share(double value) => (value - Min) / (Max - Min);
}
