using NetTopologySuite.Simplify;
using RideHailing.Core.Campus;
using Coordinate = NetTopologySuite.Geometries.Coordinate;

namespace RideHailing.Maps.Import;

/// <summary>Turns a simplified network, which has no loops, into nodes and directed links.</summary>
internal static class CampusAssembler
{
    /// <summary>Shuttles stop only at nodes, so a longer stretch is divided.</summary>
    private const double LongestM = 250;
    private const double BendToleranceM = 0.75;

    public static CampusGraph Assemble(WayNetwork network)
    {
        foreach (var stretch in network.Stretches)
        {
            Divide(network, stretch, (int)Math.Ceiling(stretch.LengthM / LongestM));
        }

        // Two nodes have at most one link each way, so the longer of two ways between them gets a node of its own.
        foreach (var stretch in network.Stretches.OrderByDescending(each => each.LengthM))
        {
            var hasTwin = stretch.From.Stretches.Count(each => each.Other(stretch.From) == stretch.To) > 1;
            Divide(network, stretch, hasTwin ? 2 : 1);
        }

        // Nodes on roads come first, so the ids that operators see most are short.
        var junctions = network.Junctions.OrderByDescending(each => each.IsDriven)
            .ThenByDescending(each => each.Position.Y).ThenBy(each => each.Position.X).ToList();
        var ids = junctions.Index().ToDictionary(each => each.Item, each => each.Index);
        return new CampusGraph(
            junctions.Select(junction => ToNode(junction, ids[junction])),
            network.Stretches.SelectMany(stretch => ToLinks(stretch, ids[stretch.From], ids[stretch.To])));
    }

    private static void Divide(WayNetwork network, Stretch stretch, int parts)
    {
        for (; parts > 1; parts--)
        {
            stretch = network.Split(stretch, stretch.LengthM * (parts - 1) / parts);
        }
    }

    private static Node ToNode(Junction junction, int id)
    {
        var names = junction.Stretches.OrderByDescending(each => each.Use.SpeedMps)
            .Select(each => each.Use.Name).OfType<string>().Distinct().Take(2);
        return new Node(id, junction.Position)
        {
            MayWait = !junction.Stretches.Exists(each => each.Use.NoWaiting),
            Name = string.Join(" / ", names) is { Length: > 0 } name ? name : null,
        };
    }

    private static IEnumerable<LinkSpec> ToLinks(Stretch stretch, int from, int to)
    {
        var corners = DouglasPeuckerLineSimplifier.Simplify(
            [.. stretch.Path.Points.Select(point => new Coordinate(point.X, point.Y))], BendToleranceM);
        var bends = corners.Skip(1).SkipLast(1).Select(corner => new Point(corner.X, corner.Y)).ToList();
        var use = stretch.Use;
        (LinkSpec Link, bool Drive)[] directions =
        [
            (new LinkSpec(from, to) { Bends = bends }, use.Forward),
            (new LinkSpec(to, from) { Bends = [.. Enumerable.Reverse(bends)] }, use.Backward),
        ];
        return directions.Where(each => each.Drive || use.Walk).Select(each => each.Link with
        {
            SpeedMps = use.SpeedMps,
            WidthM = Math.Ceiling(use.WidthM),
            Access = !each.Drive ? LinkAccess.Walkers : use.Walk ? LinkAccess.Both : LinkAccess.Shuttles,
        });
    }
}
