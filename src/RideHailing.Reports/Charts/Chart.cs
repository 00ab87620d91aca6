using RideHailing.Core.Campus;
using RideHailing.Reports.Pictures;
using ScottPlot;
using Legend = RideHailing.Reports.Pictures.Legend;

namespace RideHailing.Reports.Charts;

/// <summary>
/// A chart as SVG. ScottPlot draws the data, and the lettering is left to the viewer: ScottPlot would need a font,
/// which a fresh robot or container does not have.
/// </summary>
/// <param name="XLabel">The quantity across, with its unit.</param>
/// <param name="YLabel">The quantity upward, with its unit. Its axis always takes in zero.</param>
/// <param name="Lines">What to draw.</param>
internal sealed record Chart(string XLabel, string YLabel, IReadOnlyList<Series> Lines)
{
    private const int MostDots = 30;
    private const int FewestBarsAcross = 8;

    private static readonly Point Corner = new(72, 36);
    private static readonly Point Size = new(880, 340);

    /// <summary>Okabe and Ito's palette, which colour-blind readers can tell apart, and three more.</summary>
    private static readonly string[] Palette =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8c6d31", "#7b8794", "#6a3d9a"];

    /// <summary>One upright bar for each name, with its interval, as SVG.</summary>
    public static string Bars(string yLabel, IReadOnlyList<(string Name, double Value, double Low, double High)> bars)
    {
        using var plot = new Plot();
        var points = new Series("", [.. bars.Select((_, i) => (double)i)], [.. bars.Select(bar => bar.Value)])
        {
            Low = [.. bars.Select(bar => bar.Low)],
            High = [.. bars.Select(bar => bar.High)],
        }.Points();
        foreach (var (at, value, low, high) in points)
        {
            var fill = Color.FromHex(ColourOf((int)at));
            plot.Add.Bar(new Bar { Position = at, Value = value, Size = 0.6, FillColor = fill, LineWidth = 0 });
            AddWhisker(plot, at, low, high, Color.FromHex(SvgCanvas.Ink));
        }

        var x = new Axis(-0.6, bars.Count - 0.4, [.. bars.Select((bar, i) => ((double)i, bar.Name))]);
        return Frame(plot, x, Upward(points), yLabel).ToSvg(Corner.Y + Size.Y + 36, yLabel);
    }

    /// <summary>One upright bar for each name, in two parts, as SVG.</summary>
    public static string Stacks(
        string xLabel,
        string yLabel,
        (string Lower, string Upper) parts,
        IReadOnlyList<(string Name, double Lower, double Upper)> bars)
    {
        using var plot = new Plot();
        foreach (var (at, (_, lower, upper)) in bars.Index())
        {
            foreach (var (part, from, to) in new[] { (0, 0, lower), (1, lower, lower + upper) })
            {
                var fill = Color.FromHex(ColourOf(part));
                plot.Add.Bar(new Bar { Position = at, ValueBase = from, Value = to, FillColor = fill, LineWidth = 0 });
            }
        }

        // A few bars keep the width that they would have among more.
        var room = 0.6 + Math.Max(0, (FewestBarsAcross - bars.Count) / 2.0);
        var x = new Axis(-room, bars.Count - 1 + room, [.. bars.Select((bar, i) => ((double)i, bar.Name))]);
        var canvas = Frame(plot, x, Axis.Over(bars.Select(bar => bar.Lower + bar.Upper).Append(0)), yLabel);
        var legend = Foot(canvas, xLabel);
        legend.Line(parts.Lower, ColourOf(0), 10);
        legend.Line(parts.Upper, ColourOf(1), 10);
        return canvas.ToSvg(legend.BottomPx, yLabel);
    }

    public string ToSvg()
    {
        using var plot = new Plot();
        foreach (var (index, series) in Lines.Index())
        {
            AddSeries(plot, series, Color.FromHex(ColourOf(index)));
        }

        var points = Lines.SelectMany(series => series.Points()).ToList();
        var canvas = Frame(plot, Axis.Over(points.Select(point => point.X)), Upward(points), YLabel);
        var legend = Foot(canvas, XLabel);
        foreach (var (index, series) in Lines.Index().Where(line => line.Item.Points().Count > 0))
        {
            legend.Line(series.Name, ColourOf(index), series.Dashed ? 2 : 3, series.Dashed);
        }

        return canvas.ToSvg(legend.BottomPx, YLabel);
    }

    /// <summary>Labels the axis across, and starts a legend below it.</summary>
    private static Legend Foot(SvgCanvas canvas, string xLabel)
    {
        canvas.Text(Corner + new Point(Size.X / 2, Size.Y + 40), xLabel, anchor: "middle", bold: true);
        return new Legend(canvas, Corner.Y + Size.Y + 68);
    }

    private static string ColourOf(int index) => Palette[index % Palette.Length];

    private static Axis Upward(IEnumerable<(double X, double Y, double Low, double High)> points) =>
        Axis.Over(points.SelectMany(point => new[] { 0, point.Y, point.Low, point.High }));

    private static void AddWhisker(Plot plot, double x, double low, double high, Color colour)
    {
        var whisker = plot.Add.Line(x, low, x, high);
        whisker.Color = colour;
        whisker.LineWidth = 2;
    }

    private static void AddSeries(Plot plot, Series series, Color colour)
    {
        var points = series.Points();
        if (points.Count == 0)
        {
            return;
        }

        double[] xs = [.. points.Select(point => point.X)];
        if (series.Low is not null && points.Count > 1)
        {
            var band = plot.Add.FillY(xs, [.. points.Select(each => each.Low)], [.. points.Select(each => each.High)]);
            band.FillColor = colour.WithAlpha(0.16);
            band.LineWidth = 0;
        }
        else if (points is [var only])
        {
            AddWhisker(plot, only.X, only.Low, only.High, colour);
        }

        var line = plot.Add.Scatter(xs, points.Select(point => point.Y).ToArray(), colour);
        line.LineWidth = 2;
        line.LinePattern = series.Dashed ? LinePattern.Dashed : LinePattern.Solid;
        line.MarkerSize = series.Dashed || points.Count > MostDots ? 0 : 7;
    }

    private static SvgCanvas Frame(Plot plot, Axis x, Axis y, string yLabel)
    {
        var canvas = new SvgCanvas();
        canvas.Text(new Point(Viewport.MarginPx, 16), yLabel, bold: true);
        foreach (var (at, label) in y.Ticks)
        {
            var left = Corner + new Point(0, Size.Y * (1 - y.Share(at)));
            canvas.Line([left, left + new Point(Size.X, 0)], at == 0 ? "#7b8794" : "#e4e7eb", 1);
            canvas.Text(left - new Point(8, 0), label, anchor: "end");
        }

        foreach (var (at, label) in x.Ticks)
        {
            var foot = Corner + new Point(Size.X * x.Share(at), Size.Y);
            canvas.Line([foot, foot + new Point(0, 5)], "#7b8794", 1);
            canvas.Text(foot + new Point(0, 17), label, anchor: "middle");
        }

        plot.Layout.Frameless();
        plot.HideGrid();
        plot.FigureBackground.Color = Colors.Transparent;
        plot.Axes.SetLimits(x.Min, x.Max, y.Min, y.Max);
        canvas.Image(Corner, Size, plot.GetSvgXml((int)Size.X, (int)Size.Y));
        return canvas;
    }
}
