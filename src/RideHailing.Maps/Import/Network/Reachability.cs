using RideHailing.Core.Campus;

namespace RideHailing.Maps.Import.Network;

/// <summary>Keeps the part of a network that one fleet can serve.</summary>
internal static class Reachability
{
    /// <summary>Closes to shuttles every road that they could not both reach from the main part and leave.</summary>
    public static void CloseTraps(WayNetwork network, ImportLedger ledger)
    {
        var served = MainDrivenPart(network);
        foreach (var road in network.Stretches.Where(each => each.Use.Drive))
        {
            if (!served.Contains(road.From) || !served.Contains(road.To))
            {
                ledger.Add("Closed to shuttles: roads with no way in or no way back", road.LengthM);
                network.Close(road);
            }
        }
    }

    /// <summary>The same for each direction of each road, by lawful turns. The network may have no loop.</summary>
    public static void CloseTurnTraps(WayNetwork network, TurnRules turns, ImportLedger ledger)
    {
        var drives = network.Junctions
            .SelectMany(start => start.Stretches.Where(road => road.DrivesFrom(start)), (start, road) => (start, road))
            .ToList();
        IEnumerable<(Junction, Stretch)> Onward(Stretch road, Junction end) => end.Stretches
            .Where(next => next.DrivesFrom(end) && turns.Allows(road, end, next)).Select(next => (end, next));
        var main = Components(drives, drive => Onward(drive.road, drive.road.Other(drive.start)))
            .MaxBy(part => part.Count > 1 ? part.Sum(drive => drive.road.LengthM) : 0);
        foreach (var (start, road) in drives.Except(main is { Count: > 1 } ? main : []))
        {
            ledger.Add("Closed to shuttles: directions with no lawful turn in or out", road.LengthM);
            road.Use = start == road.From ? road.Use with { Forward = false } : road.Use with { Backward = false };
            if (!road.Use.Drive)
            {
                network.Close(road);
            }
        }
    }

    /// <summary>Drops whatever is not joined to the shuttles' roads, and gives its length.</summary>
    public static double DropIslands(WayNetwork network, ImportLedger ledger)
    {
        var seen = new HashSet<Junction>();
        var droppedM = 0.0;
        foreach (var start in network.Junctions.Where(seen.Add))
        {
            List<Junction> members = [start];
            for (var i = 0; i < members.Count; i++)
            {
                var here = members[i];
                members.AddRange(here.Stretches.Select(stretch => stretch.Other(here)).Where(seen.Add));
            }

            if (!members.Exists(member => member.IsDriven))
            {
                var island = members.SelectMany(member => member.Stretches).Distinct().ToList();
                var lengthM = island.Sum(each => each.LengthM);
                ledger.Add("Dropped: islands, not joined to the shuttles' roads", lengthM);
                island.ForEach(network.Remove);
                droppedM += lengthM;
            }
        }

        return droppedM;
    }

    /// <summary>The strong component with the most road, which need not be the one with the most junctions.</summary>
    private static HashSet<Junction> MainDrivenPart(WayNetwork network)
    {
        var junctions = network.Junctions;
        static IEnumerable<Junction> Onward(Junction from) =>
            from.Stretches.Where(road => road.DrivesFrom(from)).Select(road => road.Other(from));
        return Components(junctions, Onward)
            .Concat(junctions.Where(each => each.IsDriven).Select(alone => new HashSet<Junction> { alone }))
            .MaxBy(part => part.SelectMany(junction => junction.Stretches)
                .Where(road => road.Use.Drive && part.Contains(road.From) && part.Contains(road.To))
                .Sum(road => road.LengthM)) ?? [];
    }

    /// <summary>The strong components of any directed graph, by those of a campus with the same shape.</summary>
    private static IEnumerable<HashSet<T>> Components<T>(List<T> vertices, Func<T, IEnumerable<T>> successors)
        where T : notnull
    {
        if (vertices.Count == 0)
        {
            return [];
        }

        var ids = vertices.Index().ToDictionary(each => each.Item, each => each.Index);
        var links = vertices.SelectMany((vertex, from) => successors(vertex)
            .Select(next => ids[next]).Where(to => to != from).Distinct().Select(to => new LinkSpec(from, to)));
        var graph = new CampusGraph(vertices.Select((_, id) => new Node(id, default)), links);
        return graph.DrivableComponents.Select(component => component.Select(node => vertices[node.Index]).ToHashSet());
    }
}
