using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Simplify;
using RideHailing.Core.Campus;
using RideHailing.Maps.Import.Layout;
using RideHailing.Maps.Import.Network;
using RideHailing.Maps.Tags;
using Point = RideHailing.Core.Campus.Point;

namespace RideHailing.Maps.Import.Places;

/// <summary>Makes the buildings, water and green that are drawn under a campus.</summary>
internal sealed class SceneryBuilder
{
    private const double MarginM = 150;
    private const double ToleranceM = 0.4;
    private const double SmallestM2 = 4;
    private const int MostCorners = 200_000;

    private readonly WayLayout layout;
    private readonly ImportLedger ledger;
    private readonly List<Point> onWays;
    private readonly Polygon window;
    private readonly List<(SceneryKind Kind, Polygon Shape)> areas = [];

    public SceneryBuilder(WayLayout layout, WayNetwork network, ImportLedger ledger)
    {
        this.layout = layout;
        this.ledger = ledger;
        onWays = network.Stretches.ConvertAll(way => way.Path.At(way.LengthM / 2).Position);
        var points = network.Stretches.SelectMany(each => each.Path.Points.Append(each.To.Position));
        var box = SourceShape.LineOf(points).EnvelopeInternal;
        box.ExpandBy(MarginM);
        window = (Polygon)GeometryFactory.Default.ToGeometry(box);

        // Beyond its bounds, an extract has only scraps.
        if (layout.Bounds?.Corners.Select(layout.Frame.ToMetres).OfType<Point>().ToList() is { Count: 4 } corners
            && Within(SourceShape.AreaOf([SourceShape.LineOf([.. corners, corners[0]])])) is [var overlap])
        {
            window = overlap;
        }
    }

    /// <summary>In the order in which they are painted.</summary>
    public List<SceneryArea> Build()
    {
        var shores = new List<LineString>();
        foreach (var shape in SourceShape.AllOf(layout.Extract))
        {
            if (PlaceRules.SceneryOf(shape.Tags) is not { } kind
                || shape.Lines(layout.Extract, layout.Frame) is var lines
                && !lines.Exists(line => line.EnvelopeInternal.Intersects(window.EnvelopeInternal)))
            {
                continue;
            }

            if (PlaceRules.StreamWidthM(shape.Tags) is { } widthM)
            {
                lines.ForEach(line => Add(kind, line.Normalized().Buffer(widthM / 2, quadrantSegments: 2)));
            }
            else if (shape.Tags["natural"] != "coastline" && IsWhole(lines))
            {
                Add(kind, SourceShape.AreaOf(lines));
            }
            else if (kind == SceneryKind.Water)
            {
                shores.AddRange(lines);
            }
            else
            {
                ledger.Add("Not drawn: buildings and green whose outline is not whole", 0);
            }
        }

        AddOpenWater(shores);
        return Painted();
    }

    private static bool IsWhole(List<LineString> lines) => lines
        .SelectMany(line => new[] { line.StartPoint.Coordinate, line.EndPoint.Coordinate })
        .CountBy(end => end).All(end => end.Value % 2 == 0);

    private static List<Point> RingOf(LineString ring) => SourceShape.PointsOf(ring)[..^1];

    private List<Polygon> Within(Geometry area) =>
    [
        .. PolygonExtracter.GetPolygons(area).SelectMany(part => window.Covers(part.Envelope)
                ? [part]
                : PolygonExtracter.GetPolygons(OverlayNGRobust.Overlay(part, window, SpatialFunction.Intersection)))
            .Cast<Polygon>().Where(part => part.Area >= SmallestM2),
    ];

    private void Add(SceneryKind kind, Geometry area) => areas.AddRange(Within(area).Select(part =>
        (kind, (Polygon)TopologyPreservingSimplifier.Simplify(part.Normalized(), ToleranceM).Normalized())));

    /// <summary>An extract holds only the near shore of a lake or a sea. The water is the side with no ways.</summary>
    private void AddOpenWater(List<LineString> shores)
    {
        if (shores.Count == 0)
        {
            return;
        }

        var faces = Within(SourceShape.Faces([.. shores, window.ExteriorRing], leaveHoles: false));
        var land = areas.Where(area => area.Kind == SceneryKind.Building)
            .Select(area => SourceShape.PointsOf(area.Shape)[0]).Concat(onWays)
            .Select(at => new NetTopologySuite.Geometries.Point(at.X, at.Y)).ToList();

        // A face that does not reach the edge is an island. A pier may carry a few ways out over the water.
        var water = faces.FindAll(face => face.Distance(window.ExteriorRing) < 0.01
            && land.Count(PreparedGeometryFactory.Prepare(face).Contains) <= land.Count / 200);
        water = water.Count < faces.Count ? water : [];
        water.ForEach(face => Add(SceneryKind.Water, face));
        var news = water.Count > 0
            ? "Assumed: water lies on the empty side of a shore"
            : "Not drawn: water whose shore is not whole";
        ledger.Add(news, 0);
    }

    private List<SceneryArea> Painted()
    {
        // Some exporters write a closed way twice, as a line and as a polygon.
        var kept = new List<SceneryArea>();
        var corners = 0;
        foreach (var (kind, shape) in areas.DistinctBy(area => (area.Kind, area.Shape.AsText()))
            .OrderByDescending(area => Math.Round(area.Shape.Area, 3)).ThenBy(area => area.Shape))
        {
            corners += shape.NumPoints;
            if (corners <= MostCorners)
            {
                kept.Add(new SceneryArea(kind, [RingOf(shape.Shell), .. shape.Holes.Select(RingOf)]));
            }
            else
            {
                ledger.Add($"Not drawn: the smallest shapes, past the limit of {MostCorners} corners", 0);
            }
        }

        return [.. kept.OrderBy(area => area.Kind)];
    }
}
