using RideHailing.Core.Campus;

namespace RideHailing.Maps.Import.Network;

/// <summary>The map ids of a network's junctions.</summary>
/// <param name="Ids">Each junction's.</param>
/// <param name="NextId">No edition of the map has used this id or a greater one.</param>
internal sealed record NodeNumbers(Dictionary<Junction, int> Ids, int NextId)
{
    private const double SamePlaceM = 10;

    /// <summary>
    /// A junction takes the id of the earlier map's node in the same place. A new one never takes an id that was in
    /// use, since stores, scenarios and people's notes still hold it.
    /// </summary>
    public static NodeNumbers For(WayNetwork network, MapFrame frame, CampusFile? earlier, ImportLedger ledger)
    {
        // Nodes on roads come first, so the ids that operators see most are short.
        var junctions = network.Junctions.OrderByDescending(each => each.IsDriven)
            .ThenByDescending(each => each.Position.Y).ThenBy(each => each.Position.X).ToList();
        var ids = earlier is null ? [] : Inherited(junctions, frame, earlier);
        var next = ids.Count == 0 ? 0 : Math.Max(earlier!.Header.NextNodeId ?? 0, earlier.Campus.Nodes[^1].MapId + 1L);
        if (next + junctions.Count > int.MaxValue)
        {
            throw new InvalidDataException("The earlier map's node ids leave no room for more. Add --fresh.");
        }

        var isFollowingOn = ids.Count > 0;
        foreach (var junction in junctions)
        {
            var isNew = ids.TryAdd(junction, (int)next);
            next += isNew ? 1 : 0;
            if (isFollowingOn && isNew)
            {
                ledger.Add("Numbered: nodes that the earlier map did not have", 0);
            }
        }

        return new NodeNumbers(ids, (int)next);
    }

    private static Dictionary<Junction, int> Inherited(List<Junction> junctions, MapFrame frame, CampusFile earlier)
    {
        var index = new SpatialIndex<Junction>(junctions, junction => [junction.Position]);
        var before = earlier.Header.Frame!;
        Point? Now(Point at) =>
            before == frame ? at : before.ToDegrees(at) is { } degrees ? frame.ToMetres(degrees) : null;
        var pairs = earlier.Campus.Nodes
            .SelectMany(node => Now(node.Position) is { } at
                ? index.Near(SamePlaceM, at)
                    .Select(junction => (node.MapId, junction, ApartM: junction.Position.DistanceTo(at)))
                : [])
            .Where(pair => pair.ApartM <= SamePlaceM).OrderBy(pair => pair.ApartM);
        var ids = new Dictionary<Junction, int>();
        var taken = new HashSet<int>();
        foreach (var (id, junction, _) in pairs)
        {
            if (!ids.ContainsKey(junction) && taken.Add(id))
            {
                ids[junction] = id;
            }
        }

        return ids;
    }
}
