using RideHailing.Maps.Import.Layout;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Import.Network;

/// <summary>
/// Strings segments into stretches. The result depends only on where the segments lie and how they may be used: not
/// on ids, on the order of a file, or on where it happens to split its ways.
/// </summary>
internal sealed class NetworkBuilder
{
    private const int MostStretches = 100_000;
    private const int MostAtOneNode = 32;

    private readonly WayLayout layout;
    private readonly Dictionary<(long From, long To), WayUse> uses;
    private readonly ILookup<long, long> neighbours;
    private readonly IReadOnlySet<long> cuts;
    private readonly Dictionary<long, Junction> junctions = [];

    private NetworkBuilder(WayLayout layout, Dictionary<(long From, long To), WayUse> uses, IReadOnlySet<long> cuts)
    {
        this.layout = layout;
        this.uses = uses;
        this.cuts = cuts;
        neighbours = uses.Keys.Concat(uses.Keys.Select(key => (From: key.To, To: key.From)))
            .ToLookup(key => key.From, key => key.To);
    }

    /// <param name="layout">Where the nodes are.</param>
    /// <param name="uses">Each segment, once.</param>
    /// <param name="cuts">Nodes that must become junctions.</param>
    /// <exception cref="InvalidDataException">There is more than a campus.</exception>
    public static WayNetwork Build(
        WayLayout layout, Dictionary<(long From, long To), WayUse> uses, IReadOnlySet<long> cuts) =>
        new NetworkBuilder(layout, uses, cuts).Build();

    private WayNetwork Build()
    {
        (double, double) RankOf(long node) => (layout.Positions[node].X, layout.Positions[node].Y);
        layout.Extract.Require(neighbours.All(node => node.Count() <= MostAtOneNode), MostAtOneNode, "ways at a node");
        var network = new WayNetwork();
        var taken = new HashSet<(long, long)>();
        foreach (var (from, to) in uses.Keys.OrderBy(key => RankOf(key.From)).ThenBy(key => RankOf(key.To)))
        {
            if (taken.Contains((from, to)))
            {
                continue;
            }

            var ahead = Onward(from, to);
            var behind = ahead[^1] == from ? [from] : Onward(to, from);
            List<long> nodes = [.. Enumerable.Reverse(behind), .. ahead];
            taken.UnionWith(nodes.Zip(nodes.Skip(1)).Concat(nodes.Skip(1).Zip(nodes)));
            var bends = nodes[1..^1].Select(node => layout.Positions[node]);
            network.Add(new Stretch(JunctionAt(nodes[0]), JunctionAt(nodes[^1]), bends, uses[(from, to)]));
            if (network.Count > MostStretches)
            {
                throw new InvalidDataException(
                    $"{layout.Extract.Source}: more than the limit of {MostStretches} pieces of way. Keep the campus "
                    + "alone with --origin and --radius.");
            }
        }

        return network;
    }

    /// <summary>The nodes from <paramref name="second"/> to the next junction, or round to the first.</summary>
    private List<long> Onward(long first, long second)
    {
        List<long> nodes = [second];
        var use = UseOf(first, second);
        for (var before = first; nodes[^1] != first; before = nodes[^2])
        {
            var here = nodes[^1];
            var next = neighbours[here].FirstOrDefault(node => node != before);
            if (neighbours[here].Count() != 2 || cuts.Contains(here) || IsTurningPlace(here)
                || UseOf(here, next) != use)
            {
                break;
            }

            nodes.Add(next);
        }

        return nodes;
    }

    private WayUse UseOf(long from, long to) => uses.GetValueOrDefault((from, to)) ?? uses[(to, from)].Reversed();

    private bool IsTurningPlace(long node) =>
        layout.Extract.NodeTags.TryGetValue(node, out var tags) && PlaceRules.IsTurningPlace(tags);

    private Junction JunctionAt(long node) => junctions.TryGetValue(node, out var known)
        ? known
        : junctions[node] = new Junction(layout.Positions[node]) { IsTurningPlace = IsTurningPlace(node) };
}
