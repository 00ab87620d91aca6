using RideHailing.Core.Campus;

namespace RideHailing.Reports.Pictures;

/// <summary>A campus as SVG: who may use what, or else a quantity on its links. Colours are Okabe and Ito's.</summary>
/// <param name="Campus">What to draw.</param>
internal sealed record CampusPicture(CampusGraph Campus)
{
    private const string Road = "#0072b2";
    private const string Footpath = "#e69f00";
    private const string Corridor = "#0072b21c";
    private const string Marked = "#d55e00";
    private const int MostNodesWithIds = 80;
    private const double IdRoomPx = 24;
    private const double HeaviestPx = 24;

    public LinkShading? Shading { get; init; }

    /// <summary>Whether the links are only a grey ground for the marks.</summary>
    public bool IsPlain { get; init; }

    public IReadOnlyList<NodeMark> Marks { get; init; } = [];

    /// <summary>What the marked nodes are, for the legend.</summary>
    public string MarksLabel { get; init; } = "Marked node";

    public string ToSvg()
    {
        var (canvas, view) = (new SvgCanvas(), new Viewport(Campus));
        var legend = new Legend(canvas, view.HeightPx);
        var backdrop = new Backdrop(Campus, canvas, view);
        backdrop.DrawScenery();
        if (IsPlain)
        {
            foreach (var link in Campus.Links.OrderBy(link => link.Drivable))
            {
                canvas.Line(view.Trace(link).Points, link.Drivable ? "#b4bcc5" : "#dde1e6", link.Drivable ? 1.8 : 1.2);
            }
        }
        else if (Shading is null)
        {
            DrawAccess(canvas, view, legend);
        }
        else
        {
            var links = new ShadedLinks(Campus, Shading);
            links.Draw(canvas, view);
            links.Explain(legend);
        }

        legend.NewRow();
        if (!IsPlain)
        {
            DrawNodes(canvas, view, legend);
        }

        backdrop.DrawNames();
        DrawMarks(canvas, view, legend);
        backdrop.Explain(legend);
        legend.NewRow();
        legend.ScaleBar(view.PxPerM);
        legend.Words("x is to the right, y is up.");
        if (Campus.Credit is not null)
        {
            legend.Words(Campus.Credit);
        }

        return canvas.ToSvg(legend.BottomPx, Shading?.Label ?? "The campus");
    }

    private static string Name(Node node) => $"Node {node.MapId}" + (node.Name is null ? "" : $", {node.Name}");

    private void DrawAccess(SvgCanvas canvas, Viewport view, Legend legend)
    {
        // One line stands for both directions, and a drivable one speaks for the pair.
        var ways = Campus.Links.OrderByDescending(link => link.Drivable)
            .DistinctBy(link => (Math.Min(link.Spec.From, link.Spec.To), Math.Max(link.Spec.From, link.Spec.To)))
            .Reverse().ToList();
        foreach (var link in ways.Where(link => link.Walkable))
        {
            canvas.Line(view.Trace(link).Points, Corridor, Math.Min(link.Spec.WidthM * view.PxPerM, 56));
        }

        foreach (var link in ways)
        {
            var trace = view.Trace(link);
            var tip = $"{link.Spec.From} to {link.Spec.To}: {link.LengthM:0} m long, {link.Spec.WidthM:0.#} m wide"
                + (link.Drivable ? $", {link.Spec.SpeedMps:0.#} m/s" : "");
            var colour = !link.Drivable ? Footpath : link.Walkable ? Road : SvgCanvas.Ink;
            canvas.Line(trace.Points, colour, link.Drivable ? 2.4 : 1.3, tip);
            if (link.Drivable && Campus.FindLink(link.To, link.From) is not { Drivable: true })
            {
                canvas.Arrow(trace.At(trace.Length / 2), 5, colour);
            }
        }

        legend.Line("Shuttles and walkers", Road, 2.4);
        legend.Line("Walkers only", Footpath, 1.3);
        legend.Line("Shuttles only", SvgCanvas.Ink, 2.4);
        legend.Key("One way for shuttles", at => canvas.Arrow(new Pose(at, 0), 5, Road));
        legend.Line("Where walkers are counted", Corridor, 12);
    }

    private void DrawNodes(SvgCanvas canvas, Viewport view, Legend legend)
    {
        var isSmall = Campus.Nodes.Count <= MostNodesWithIds;
        var radius = isSmall ? 4 : Shading is null ? 2.6 : 1.6;
        foreach (var id in Campus.NodeIds)
        {
            var at = view.ToPixels(Campus[id].Position);
            var (fill, edge) = Campus.IsStop(id) ? (SvgCanvas.Ink, "#fff")
                : Campus.IsServed(id) ? ("#fff", SvgCanvas.Ink)
                : ("#8a939d", "none");
            canvas.Dot(at, Campus.IsServed(id) ? radius : radius * 0.65, fill, edge, Name(Campus[id]));
            if (isSmall && Campus.Nodes.Count(other => view.ToPixels(other.Position).DistanceTo(at) < IdRoomPx) == 1)
            {
                canvas.Text(at + new Point(10, -14), $"{Campus[id].MapId}");
            }
        }

        legend.Key("Shuttles may wait", at => canvas.Dot(at, 4, SvgCanvas.Ink, "#fff"));
        if (Campus.NodeIds.Any(id => Campus.IsServed(id) && !Campus.IsStop(id)))
        {
            legend.Key("No waiting", at => canvas.Dot(at, 3.5, "#fff", SvgCanvas.Ink));
        }

        if (!Campus.NodeIds.All(Campus.IsServed))
        {
            legend.Key("Out of shuttles' reach", at => canvas.Dot(at, 2.6, "#8a939d", "none"));
        }
    }

    private void DrawMarks(SvgCanvas canvas, Viewport view, Legend legend)
    {
        // The first marks matter most, so they are drawn last, unless they would hide smaller ones.
        foreach (var mark in Marks.Reverse().OrderByDescending(mark => mark.Weight))
        {
            var at = view.ToPixels(Campus[mark.Node].Position);
            var tip = Name(Campus[mark.Node]) + (mark.Detail.Length > 0 ? $": {mark.Detail}" : "");
            var leastPx = mark.Badge.Length switch { 0 => 3, <= 2 => 11, _ => 14 };
            canvas.Dot(at, Math.Max(leastPx, HeaviestPx * Math.Sqrt(mark.Weight ?? 0)), Marked, "#fff", tip);
            canvas.Text(at, mark.Badge, anchor: "middle", bold: true, colour: "#fff");
        }

        if (Marks.Count > 0)
        {
            legend.Key(MarksLabel, at => canvas.Dot(at, 8, Marked, "#fff"));
        }
    }
}
