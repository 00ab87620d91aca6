using RideHailing.Core.Campus;

namespace RideHailing.Reports.Pictures;

/// <summary>Draws a quantity on each direction of each link, by both width and colour.</summary>
internal sealed class ShadedLinks
{
    private const string Unknown = "#aab2bb";
    private const string Band = "#dfdaee";

    /// <summary>Viridis, from light to dark: its lightness alone keeps the order.</summary>
    private static readonly string[] Ramp =
        ["#a0da39", "#4ac16d", "#1fa187", "#277f8e", "#365c8d", "#46327e", "#440154"];

    private readonly LinkShading shading;
    private readonly List<(Link Link, double? Value)> links;
    private readonly double top;
    private readonly double widestPx;

    public ShadedLinks(CampusGraph campus, LinkShading shading)
    {
        this.shading = shading;
        links = [.. campus.Links.Select(link => (link, Value: Known(shading.Value(link)))).OrderBy(each => each.Value)];
        top = links.Max(each => each.Value) is > 1e-9 and var most ? most : 1;
        widestPx = links.Count > 400 ? 6 : 10;
    }

    public void Draw(SvgCanvas canvas, Viewport view)
    {
        foreach (var (link, _) in links.Where(each => each.Value is null))
        {
            canvas.Line(view.Trace(link).Points, Unknown, 1, $"{Name(link)}: not known", dashed: !link.Drivable);
        }

        var known = links.Where(each => each.Value is not null).Select(each => (each.Link, each.Value!.Value)).ToList();
        foreach (var (link, _) in known)
        {
            if (Known(shading.Interval?.Invoke(link).High) is { } high)
            {
                canvas.Line(Beside(view, link, high).Points, Band, WidthPx(high));
            }
        }

        foreach (var (link, value) in known)
        {
            var range = shading.Interval?.Invoke(link) is var (low, high)
                ? $" ({shading.IntervalLabel} {low:0.###} to {high:0.###})"
                : "";
            var trace = Beside(view, link, value);
            canvas.Line(trace.Points, Colour(value), WidthPx(value), $"{Name(link)}: {value:0.###}{range}");
            if (value >= top / 5 && trace.Length > 4 * widestPx)
            {
                canvas.Arrow(trace.At(trace.Length * 0.6), 3 + (0.7 * WidthPx(value)), Colour(value));
            }
        }
    }

    public void Explain(Legend legend)
    {
        legend.Words(shading.Label, bold: true);
        var step = Viewport.RoundDown(top / 2.5);
        for (var i = 0; i * step <= top * 1.001; i++)
        {
            legend.Line($"{i * step:0.######}", Colour(i * step), WidthPx(i * step));
        }

        legend.NewRow();
        if (shading.Interval is not null)
        {
            legend.Line($"Top of the {shading.IntervalLabel}", Band, widestPx);
        }

        if (links.Exists(each => each.Value is null))
        {
            legend.Line("Not known", Unknown, 1);
        }

        legend.Words("(Each direction is drawn on its right-hand side.)");
    }

    private static double? Known(double? value) => value is >= 0 and < double.PositiveInfinity ? value : null;

    private static string Name(Link link) => $"{link.Spec.From} to {link.Spec.To}";

    private Polyline Beside(Viewport view, Link link, double value) => view.Trace(link, 0.5 + (WidthPx(value) / 2));

    private double WidthPx(double value) => 1 + ((widestPx - 1) * Math.Min(value / top, 1.6));

    private string Colour(double value) => Ramp[(int)Math.Round(Math.Min(value / top, 1) * (Ramp.Length - 1))];
}
