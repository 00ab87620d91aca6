using RideHailing.Maps.Osm;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Import.Layout;

/// <summary>Reads an extract's turn restrictions. One that holds only at times is taken to hold always.</summary>
internal sealed class TurnSignReader(WayLayout layout, VehicleSize vehicle, ImportLedger ledger)
{
    private const int MostMembers = 64;

    private readonly ILookup<long, OsmWay> ways = layout.Ways.ToLookup(way => way.Id);

    public List<TurnSign> Signs { get; } = [];

    /// <summary>The nodes where a restriction starts or ends, which must be junctions.</summary>
    public HashSet<long> ViaNodes { get; } = [];

    public TurnSignReader Read()
    {
        var restrictions = layout.Extract.Relations.Values.Where(each => each.IsRestriction);
        foreach (var relation in restrictions.Where(TouchesTheMap).OrderBy(each => each.Id))
        {
            if (!relation.Tags.Keys.Any(key => key.StartsWith("restriction", StringComparison.Ordinal)))
            {
                NotApplied(relation, "they do not say what they restrict");
            }

            // A ban on turning at a red light closes no route.
            foreach (var stated in ValuesOf(relation)
                .Where(each => each.Value != "none" && !each.Value.EndsWith("_on_red", StringComparison.Ordinal)))
            {
                Read(relation, stated);
            }
        }

        return this;
    }

    private static string LabelOf(OsmRelation relation) =>
        relation.Id < OsmExtract.FirstMadeUpId ? $"relation {relation.Id}" : "a relation with no id";

    private static IEnumerable<long> Members(OsmRelation relation, string role, bool isWay = true) => relation.Members
        .Where(member => member.Role == role && member.IsWay == isWay).Select(member => member.Id).Distinct();

    /// <summary>One whose members are not known may.</summary>
    private bool TouchesTheMap(OsmRelation relation) =>
        relation.Members.Count == 0 || relation.Members.Any(member => member.IsWay && ways.Contains(member.Id));

    private List<StatedValue> ValuesOf(OsmRelation relation)
    {
        // Being a shuttle is reason enough for an exception, but being taken for a car is not.
        var exceptions = relation.Tags["except"]?.Split([';', ','], StringSplitOptions.TrimEntries) ?? [];
        var isOthers = relation.Tags["type"]!.Split(':') is [_, var mode] && !RestrictionKeys.Modes.Contains(mode);
        return isOthers || exceptions.Intersect(["minibus", "bus", "psv"]).Any()
            ? []
            : StatedValue.InForce(relation.Tags, RestrictionKeys.Turn, vehicle);
    }

    private void Read(OsmRelation relation, StatedValue stated)
    {
        var isOnly = stated.Value.StartsWith("only_", StringComparison.Ordinal);
        var froms = Members(relation, "from").ToList();
        var tos = Members(relation, "to").ToList();
        if (!isOnly && !stated.Value.StartsWith("no_", StringComparison.Ordinal))
        {
            NotApplied(relation, $"{relation.Tags.Quote(stated.Key)} is not understood");
        }
        else if (relation.Members.Count > MostMembers || !relation.Members.Any(member => member.Role == "via")
            || froms.Count == 0 || (tos.Count == 0 && !isOnly))
        {
            NotApplied(relation, "the file does not give their from, via and to");
        }
        else if (froms.ConvertAll(from => Add(relation, from, tos, isOnly)).Contains(true) && !stated.IsCertain)
        {
            ledger.Doubt(
                "Turn restrictions that hold only at times are applied at all times",
                LabelOf(relation),
                "A map has no hours");
        }
    }

    /// <summary>Says whether it added a sign. A way that is not on the map needs none.</summary>
    private bool Add(OsmRelation relation, long from, List<long> tos, bool isOnly)
    {
        var viaWays = Members(relation, "via").ToList();
        var viaNodes = Members(relation, "via", isWay: false).ToList();
        if (!ways.Contains(from) || !viaNodes.TrueForAll(layout.Positions.ContainsKey)
            || !viaWays.TrueForAll(way => ways[way].Count() == 1) || (!isOnly && !tos.Exists(ways.Contains)))
        {
            ledger.Add("Dropped: turn restrictions that lead off the map", 0);
            return false;
        }

        var via = (viaWays.Count == 0 ? [viaNodes] : Chains(viaWays)).Find(chain => Beside(from, chain[0]).Count > 0
            && tos.TrueForAll(to => !ways.Contains(to) || Beside(to, chain[^1]).Count > 0));
        if (via is null || (viaWays.Count == 0 && viaNodes.Count > 1))
        {
            NotApplied(relation, "their ways do not meet");
            return false;
        }

        // A way should end at the via. If it runs on, the restriction is held against both of its sides.
        foreach (var before in Beside(from, via[0]))
        {
            var isUTurn = tos is [var to] && to == from && via.Count == 1 && relation.Tags.All.Any(
                tag => tag.Value.Contains("u_turn", StringComparison.OrdinalIgnoreCase));
            var after = isUTurn ? [before] : tos.SelectMany(each => Beside(each, via[^1]));
            Signs.Add(new TurnSign(
                LabelOf(relation),
                layout.Positions[before],
                via.ConvertAll(node => layout.Positions[node]),
                [.. after.Select(node => layout.Positions[node])],
                isOnly));
        }

        ViaNodes.UnionWith([via[0], via[^1]]);
        return true;
    }

    /// <summary>The nodes of some ways end to end, in either direction; none if they are not in one line.</summary>
    private List<List<long>> Chains(List<long> viaWays)
    {
        var rest = viaWays.ConvertAll(way => ways[way].First().Nodes);
        List<long> chain = [rest[0][0]];
        for (var turns = 0; turns < 2; turns++)
        {
            while (rest.Find(nodes => nodes[0] == chain[^1] || nodes[^1] == chain[^1]) is { } next)
            {
                rest.Remove(next);
                chain.AddRange((next[0] == chain[^1] ? next : next.Reverse()).Skip(1));
            }

            chain.Reverse();
        }

        return rest.Count > 0 ? [] : [chain, [.. Enumerable.Reverse(chain)]];
    }

    /// <summary>A node's neighbours along a way.</summary>
    private List<long> Beside(long way, long node) =>
    [
        .. ways[way].SelectMany(part => part.Nodes.Zip(part.Nodes.Skip(1)))
            .Where(step => step.First == node || step.Second == node)
            .Select(step => step.First == node ? step.Second : step.First),
    ];

    private void NotApplied(OsmRelation relation, string reason) => ledger.Doubt(
        $"Turn restrictions are not applied where {reason}",
        LabelOf(relation),
        "Correct them, or import OpenStreetMap's own XML or PBF");
}
