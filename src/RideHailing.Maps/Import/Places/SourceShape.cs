using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Polygonize;
using RideHailing.Maps.Osm;
using RideHailing.Maps.Tags;
using Point = RideHailing.Core.Campus.Point;

namespace RideHailing.Maps.Import.Places;

/// <summary>A way or a relation of ways, as a shape.</summary>
/// <param name="Tags">Its tags.</param>
/// <param name="Parts">The nodes of each of its ways that the extract holds.</param>
/// <param name="IsDrawn">Whether it is an area that was drawn in a GIS.</param>
/// <param name="Centre">The longitude (x) and latitude (y) that Overpass gave in place of its shape.</param>
internal sealed record SourceShape(OsmTags Tags, IReadOnlyList<long[]> Parts, bool IsDrawn, Point? Centre)
{
    public static IEnumerable<SourceShape> AllOf(OsmExtract extract) => extract.Ways.Values
        .Select(way => new SourceShape(
            way.Tags,
            [way.Nodes],
            way is { IsDrawn: true, Nodes: [var first, .., var last] } && first == last,
            way.Centre))
        .Concat(extract.Relations.Values.Where(relation => relation.IsArea).Select(relation => new SourceShape(
            relation.Tags,
            [
                .. relation.Members
                    .Where(member => member.IsWay && member.Role is "" or "outer" or "inner" or "outline")
                    .DistinctBy(member => member.Id).Select(member => extract.NodesOf(member.Id)).OfType<long[]>(),
            ],
            relation.IsDrawn,
            relation.Centre)));

    public static List<Point> PointsOf(Geometry geometry) =>
        [.. geometry.Coordinates.Select(corner => new Point(corner.X, corner.Y))];

    public static LineString LineOf(IEnumerable<Point> points) =>
        new([.. points.Select(point => new Coordinate(point.X, point.Y))]);

    /// <summary>The faces that lines enclose. With <paramref name="leaveHoles"/>, an inner ring is a hole.</summary>
    public static Geometry Faces(IEnumerable<Geometry> lines, bool leaveHoles)
    {
        var polygonizer = new Polygonizer(leaveHoles);
        polygonizer.Add(OverlayNGRobust.Union(lines));
        return polygonizer.GetGeometry();
    }

    /// <summary>What closed lines enclose, whichever corner they start at and whichever way they run.</summary>
    public static Geometry AreaOf(List<LineString> lines)
    {
        var area = lines switch
        {
            [] or [{ IsClosed: false } or { NumPoints: < 4 }] => Polygon.Empty,
            [var ring] => new Polygon(new LinearRing(ring.Coordinates)),
            _ => Faces(lines, leaveHoles: true),
        };
        return (area.IsValid ? area : GeometryFixer.Fix(area.Normalized())).Normalized();
    }

    /// <summary>Its lines in metres, broken where a node is absent.</summary>
    public List<LineString> Lines(OsmExtract extract, MapFrame frame)
    {
        var lines = new List<LineString>();
        foreach (var part in Parts)
        {
            var run = new List<Point>();
            foreach (var at in part.Select(node =>
                extract.Positions.TryGetValue(node, out var degrees) ? frame.ToMetres(degrees) : null).Append(null))
            {
                if (at is { } known)
                {
                    run.Add(known);
                    continue;
                }

                lines.AddRange(run.Distinct().Skip(1).Any() ? [LineOf(run)] : []);
                run.Clear();
            }
        }

        return lines;
    }
}
