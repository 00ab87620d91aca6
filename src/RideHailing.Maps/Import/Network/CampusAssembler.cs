using NetTopologySuite.Simplify;
using RideHailing.Core.Campus;
using Coordinate = NetTopologySuite.Geometries.Coordinate;

namespace RideHailing.Maps.Import.Network;

/// <summary>Turns a simplified network, which has no loops, into nodes and directed links.</summary>
/// <param name="ids">Each junction's map id.</param>
/// <param name="names">What to call the nodes.</param>
/// <param name="turns">Which turns to ban, if any.</param>
internal sealed class CampusAssembler(Dictionary<Junction, int> ids, NodeNames names, TurnRules? turns)
{
    /// <summary>Shuttles stop only at nodes, so a longer stretch is divided.</summary>
    private const double LongestM = 250;
    private const double BendToleranceM = 0.75;

    public IEnumerable<Node> Nodes => ids.Select(each => new Node(each.Value, each.Key.Position)
    {
        MayWait = each.Key.MayWait,
        Name = names.Of(each.Key),
        TurningPlace = each.Key.IsTurningPlace && each.Key.IsDriven,
        IsDepot = each.Key.Stops.Exists(stop => stop.Edit is { IsDepot: true }),
        Chargers = each.Key.Stops.Sum(stop => stop.Edit?.Chargers ?? 0),
    });

    /// <summary>Adds the junctions that a campus needs beyond those where ways meet.</summary>
    public static void Divide(WayNetwork network)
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
    }

    public IEnumerable<LinkSpec> LinksOf(Stretch stretch)
    {
        var corners = DouglasPeuckerLineSimplifier.Simplify(
            [.. stretch.Path.Points.Select(point => new Coordinate(point.X, point.Y))], BendToleranceM);
        var bends = corners.Skip(1).SkipLast(1).Select(corner => new Point(corner.X, corner.Y)).ToList();
        return new[] { stretch.From, stretch.To }
            .Where(start => stretch.Use.Walk || stretch.DrivesFrom(start))
            .Select(start => Link(stretch, start, start == stretch.From ? bends : [.. Enumerable.Reverse(bends)]));
    }

    private static void Divide(WayNetwork network, Stretch stretch, int parts)
    {
        for (; parts > 1; parts--)
        {
            stretch = network.Split(stretch, stretch.LengthM * (parts - 1) / parts);
        }
    }

    private LinkSpec Link(Stretch stretch, Junction start, List<Point> bends)
    {
        var end = stretch.Other(start);
        var drives = stretch.DrivesFrom(start);
        var banned = end.Stretches
            .Where(next => drives && next.DrivesFrom(end) && turns?.Allows(stretch, end, next) == false);
        return new LinkSpec(ids[start], ids[end])
        {
            Bends = bends,
            SpeedMps = stretch.Use.SpeedMps,
            WidthM = Math.Ceiling(stretch.Use.WidthM),
            Access = !drives ? LinkAccess.Walkers : stretch.Use.Walk ? LinkAccess.Both : LinkAccess.Shuttles,
            Street = drives ? names.StreetOf(stretch) : null,
            NoTurnTo = [.. banned.Select(next => ids[next.Other(end)]).Order()],
        };
    }
}
