using RideHailing.Core.Campus;

namespace RideHailing.Tests.Core;

/// <summary>Small maps whose node ids are their indices.</summary>
internal static class Campuses
{
    /// <summary>Nodes 100 m apart, row by row, joined both ways at 5 m/s.</summary>
    public static CampusGraph Grid(int columns, int rows = 1)
    {
        var ids = Enumerable.Range(0, columns * rows).ToList();
        var pairs = ids.Where(id => id % columns > 0).Select(id => (id - 1, id))
            .Concat(ids.Where(id => id >= columns).Select(id => (id - columns, id)));
        return new CampusGraph(
            ids.Select(id => new Node(id, new Point(100 * (id % columns), 100 * (id / columns)))),
            pairs.SelectMany(pair => new[] { pair, (pair.Item2, pair.Item1) })
                .Select(pair => new LinkSpec(pair.Item1, pair.Item2) { SpeedMps = 5 }));
    }

    public static LinkId Link(this CampusGraph campus, int from, int to) => campus.FindLink(new(from), new(to))!.Id;
}
