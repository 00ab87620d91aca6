using NetTopologySuite.Index.Strtree;
using RideHailing.Core.Campus;
using Envelope = NetTopologySuite.Geometries.Envelope;

namespace RideHailing.Maps.Import;

/// <summary>Finds the things whose bounding boxes are near a place.</summary>
internal sealed class SpatialIndex<T>
{
    private readonly STRtree<int> tree = new();
    private readonly List<T> things;

    public SpatialIndex(IEnumerable<T> things, Func<T, IEnumerable<Point>> pointsOf)
    {
        this.things = [.. things];
        foreach (var (index, thing) in this.things.Index())
        {
            tree.Insert(BoxOf(pointsOf(thing)), index);
        }
    }

    /// <summary>In the order given. Some may be farther than the reach, but none is missed.</summary>
    public IEnumerable<T> Near(double reachM, params IEnumerable<Point> points)
    {
        var box = BoxOf(points);
        box.ExpandBy(reachM);
        return tree.Query(box).Order().Select(index => things[index]);
    }

    private static Envelope BoxOf(IEnumerable<Point> points)
    {
        var box = new Envelope();
        foreach (var point in points)
        {
            box.ExpandToInclude(point.X, point.Y);
        }

        return box;
    }
}
