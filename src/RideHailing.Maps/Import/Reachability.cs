using RideHailing.Core.Campus;

namespace RideHailing.Maps.Import;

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
                road.Use = road.Use.ClosedToShuttles();
                if (!road.Use.Walk)
                {
                    network.Remove(road);
                }
            }
        }
    }

    /// <summary>Drops whatever is not joined to the shuttles' roads.</summary>
    public static void DropIslands(WayNetwork network, ImportLedger ledger)
    {
        var seen = new HashSet<Junction>();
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
                ledger.Add("Dropped: islands, not joined to the shuttles' roads", island.Sum(each => each.LengthM));
                island.ForEach(network.Remove);
            }
        }
    }

    /// <summary>The strong component with the most road, which need not be the one with the most junctions.</summary>
    private static HashSet<Junction> MainDrivenPart(WayNetwork network)
    {
        var junctions = network.Junctions;
        if (junctions.Count == 0)
        {
            return [];
        }

        var ids = junctions.Index().ToDictionary(each => each.Item, each => each.Index);
        var links = junctions.SelectMany(from => from.Stretches
            .Where(road => road.From != road.To && (road.From == from ? road.Use.Forward : road.Use.Backward))
            .Select(road => new LinkSpec(ids[from], ids[road.Other(from)]))
            .DistinctBy(link => link.To));
        var graph = new CampusGraph(junctions.Select(each => new Node(ids[each], each.Position)), links);
        return graph.DrivableComponents
            .Select(component => component.Select(node => junctions[node.Index]).ToHashSet())
            .Concat(junctions.Where(each => each.IsDriven).Select(alone => new HashSet<Junction> { alone }))
            .MaxBy(part => part.SelectMany(junction => junction.Stretches)
                .Where(road => road.Use.Drive && part.Contains(road.From) && part.Contains(road.To))
                .Sum(road => road.LengthM)) ?? [];
    }
}
