using RideHailing.Core.Campus;

namespace RideHailing.Maps;

/// <summary>
/// A campus as Nav2's route server needs it. That server would drive a walkers' link, and goes straight from node to
/// node, so only the shuttles' links are kept and each bend becomes a node.
/// </summary>
internal static class Nav2Graph
{
    /// <summary>nav2_msgs carries node and edge ids in 16 bits.</summary>
    private const int GreatestId = ushort.MaxValue;

    /// <exception cref="InvalidDataException">The graph needs more ids than Nav2 has, or has no road.</exception>
    public static CampusGraph Of(CampusGraph campus)
    {
        var roads = campus.Links.Where(link => link.Drivable).ToList();
        var nodes = roads.SelectMany(road => new[] { campus[road.From], campus[road.To] }).Distinct().ToList();
        var nextId = campus.Nodes[^1].MapId + 1L;
        Require(roads.Count > 0, "the map has no link that shuttles may drive");

        // The two directions of a road share the nodes of its bends.
        var bendIds = new Dictionary<(int, int, Point), int>();
        int IdOf(LinkSpec road, Point bend)
        {
            var key = (Math.Min(road.From, road.To), Math.Max(road.From, road.To), bend);
            if (bendIds.TryAdd(key, (int)nextId))
            {
                nodes.Add(new Node((int)nextId++, bend) { MayWait = false });
            }

            return bendIds[key];
        }

        var links = new List<LinkSpec>();
        foreach (var road in roads.Select(link => link.Spec))
        {
            int[] ids = [road.From, .. road.Bends.Select(bend => IdOf(road, bend)), road.To];
            var straight = road with { Bends = [], NoTurnTo = [] };
            links.AddRange(ids.Zip(ids.Skip(1), (from, to) => straight with { From = from, To = to }));
        }

        Require(nextId + links.Count - 1 <= GreatestId, $"its ids would pass {GreatestId}. Import a smaller area");
        var steps = links.Where(link => link.From != link.To).DistinctBy(link => (link.From, link.To));
        return new CampusGraph(nodes, steps);
    }

    private static void Require(bool condition, string problem)
    {
        if (!condition)
        {
            throw new InvalidDataException($"No graph for Nav2 can be written: {problem}.");
        }
    }
}
