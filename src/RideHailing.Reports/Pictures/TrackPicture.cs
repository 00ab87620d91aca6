using RideHailing.Core.Campus;

namespace RideHailing.Reports.Pictures;

/// <summary>
/// People's tracks over the corridors of the links, as SVG, fitted to the tracks and not to the campus.
/// </summary>
/// <param name="Campus">The map.</param>
/// <param name="Groups">At least one track.</param>
internal sealed record TrackPicture(CampusGraph Campus, IReadOnlyList<TrackGroup> Groups)
{
    private const string Corridor = "#e3eef6";
    private const string CentreLine = "#8a939d";
    private const double TallestPx = 700;
    private const double MarginM = 8;
    private const double MarginShare = 0.04;

    /// <summary>
    /// This share of the places on each side may lie outside the picture, so that a stray cannot shrink it.
    /// </summary>
    private const double StrayShare = 0.005;

    // Okabe and Ito's colours, with two of Tol's.
    private static readonly string[] Colours =
        ["#999933", "#882255", "#56b4e9", "#8a939d", "#000000", "#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00"];

    public string ToSvg()
    {
        var (low, high) = Bounds();
        var size = high - low;
        var pxPerM = Math.Min(Viewport.WidthPx / size.X, TallestPx / size.Y);
        var heightPx = Math.Ceiling(size.Y * pxPerM);
        var centre = (low + high) * 0.5;
        Point ToPixels(Point place) => new(
            (Viewport.WidthPx / 2) + ((place.X - centre.X) * pxPerM), (heightPx / 2) - ((place.Y - centre.Y) * pxPerM));

        // An image of its own cuts off what lies beyond the edge.
        var scene = new SvgCanvas();
        DrawLinks(scene, centre, new Point(Viewport.WidthPx, heightPx).Length / pxPerM / 2, pxPerM, ToPixels);
        var canvas = new SvgCanvas();
        var legend = new Legend(canvas, heightPx + Viewport.MarginPx);
        foreach (var group in Groups)
        {
            var colour = Colours[group.Kind % Colours.Length];
            foreach (var path in group.Paths)
            {
                scene.Line(path.Select(ToPixels), colour, 1.2);
                scene.Dot(ToPixels(path[^1]), 2.5, colour, "none");
            }

            legend.Line(group.Label, colour, 3);
        }

        legend.NewRow();
        legend.Line("Where walkers are counted", Corridor, 12);
        legend.ScaleBar(pxPerM);
        legend.Words("x is to the right, y is up.");
        canvas.Image(default, new Point(Viewport.WidthPx, heightPx), scene.ToSvg(heightPx, "Tracks"));
        return canvas.ToSvg(legend.BottomPx, "The tracks of those who were not counted");
    }

    private static (double Low, double High) Spread(IEnumerable<double> values, double anchor)
    {
        var sorted = values.Order().ToList();
        var strays = (int)(StrayShare * sorted.Count);
        var low = Math.Min(sorted[strays], anchor);
        var high = Math.Max(sorted[^(strays + 1)], anchor);
        var marginM = MarginM + (MarginShare * (high - low));
        return (low - marginM, high + marginM);
    }

    /// <summary>The tracks and the nearest point of a link, which shows how far off the map they are.</summary>
    private (Point Low, Point High) Bounds()
    {
        var places = Groups.SelectMany(group => group.Paths).SelectMany(path => path).ToList();
        var middle = places.OrderBy(place => place.X + place.Y).ElementAt(places.Count / 2);
        var anchor = Campus.Links.Select(link => link.Path.At(link.Path.Project(middle).AlongM).Position)
            .DefaultIfEmpty(middle).MinBy(middle.DistanceTo);
        var across = Spread(places.Select(place => place.X), anchor.X);
        var up = Spread(places.Select(place => place.Y), anchor.Y);
        return (new Point(across.Low, up.Low), new Point(across.High, up.High));
    }

    private void DrawLinks(SvgCanvas scene, Point centre, double radiusM, double pxPerM, Func<Point, Point> toPixels)
    {
        var links = Campus.Links
            .Where(link => link.Walkable && link.Path.Project(centre).OffM <= radiusM + link.Spec.WidthM).ToList();
        links.ForEach(link => scene.Line(link.Path.Points.Select(toPixels), Corridor, link.Spec.WidthM * pxPerM));
        links.ForEach(link => scene.Line(link.Path.Points.Select(toPixels), CentreLine, 0.8, dashed: true));
        var nodes = links.SelectMany(link => new[] { link.From, link.To }).Distinct().ToList();
        foreach (var node in nodes.Count <= 80 ? nodes : [])
        {
            scene.Dot(toPixels(Campus[node].Position), 3.5, "#fff", SvgCanvas.Ink);
            scene.Text(toPixels(Campus[node].Position) + new Point(7, -10), $"{Campus[node].MapId}");
        }
    }
}
