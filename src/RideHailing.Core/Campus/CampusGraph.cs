using System.Security.Cryptography;
using System.Text;

namespace RideHailing.Core.Campus;

/// <summary>
/// The network graph of section III. It never changes, and threads may share it. Nodes are ordered by map id and
/// links by their ends, so the order of a map file does not matter.
/// </summary>
public sealed class CampusGraph
{
    private readonly Node[] nodes;
    private readonly Link[] links;
    private readonly Link[][] outgoing;
    private readonly Link[][] incoming;
    private readonly Dictionary<int, NodeId> byMapId = [];
    private readonly bool[] served;
    private readonly Lazy<SegmentGrid> grid;
    private readonly Lazy<PlaceSearch> search;
    private readonly Lazy<Landmarks> landmarks;

    /// <summary>Joins nodes and links into a campus.</summary>
    /// <exception cref="ArgumentException">
    /// There is no node, an id or a link is repeated, or a link is a loop, names an absent node or has no speed.
    /// </exception>
    public CampusGraph(IEnumerable<Node> nodes, IEnumerable<LinkSpec> links)
    {
        this.nodes = [.. nodes.OrderBy(node => node.MapId)];
        Require(this.nodes.Length > 0, "A campus needs a node.");
        foreach (var node in this.nodes)
        {
            Require(byMapId.TryAdd(node.MapId, new NodeId(byMapId.Count)), $"Node {node.MapId} is repeated.");
            Require(node.Position.IsFinite, $"Node {node.MapId} has no finite position.");
        }

        var specs = links.OrderBy(link => link.From).ThenBy(link => link.To).ToArray();
        Require(specs.DistinctBy(link => (link.From, link.To)).Count() == specs.Length, "A link is repeated.");
        this.links = [.. specs.Select(Join)];
        outgoing = GroupLinks(link => link.From);
        incoming = GroupLinks(link => link.To);
        DrivableComponents = StrongComponents.OfDrivableLinks(this);
        served = new bool[this.nodes.Length];
        foreach (var node in DrivableComponents.Count > 0 ? DrivableComponents[0] : [])
        {
            served[node.Index] = true;
        }

        Stops = NodeIds.Where(IsStop).ToList().AsReadOnly();
        Fingerprint = ComputeFingerprint();
        grid = new Lazy<SegmentGrid>(() => new SegmentGrid(this.links));
        search = new Lazy<PlaceSearch>(() => new PlaceSearch(this));
        landmarks = new Lazy<Landmarks>(() => new Landmarks(this));
    }

    /// <summary>Every node, by <see cref="NodeId.Index"/>.</summary>
    public IReadOnlyList<Node> Nodes => nodes;

    /// <summary>Every link, by <see cref="LinkId.Index"/>.</summary>
    public IReadOnlyList<Link> Links => links;

    internal IEnumerable<NodeId> NodeIds => Enumerable.Range(0, nodes.Length).Select(index => new NodeId(index));

    /// <summary>The groups of nodes that shuttles can drive between both ways, the largest first.</summary>
    internal IReadOnlyList<NodeId[]> DrivableComponents { get; }

    /// <summary>The nodes where a shuttle can be posted.</summary>
    internal IReadOnlyList<NodeId> Stops { get; }

    /// <summary>Equal for two campuses whose node ids, links and geometry (to 10 cm) are the same.</summary>
    internal ulong Fingerprint { get; }

    /// <summary>Those that shuttles can drive to and from.</summary>
    internal IEnumerable<NodeId> Depots => NodeIds.Where(node => this[node].IsDepot && IsServed(node));

    internal SegmentGrid Grid => grid.Value;

    internal Landmarks Landmarks => landmarks.Value;

    /// <summary>What people ask for by name. Each names a node of this campus.</summary>
    internal IReadOnlyList<Place> Places { get; init; } = [];

    internal PlaceSearch Search => search.Value;

    internal IReadOnlyList<SceneryArea> Scenery { get; init; } = [];

    /// <summary>What the data's licence asks to be shown with the map.</summary>
    internal string? Credit { get; init; }

    /// <summary>The node with this id.</summary>
    public Node this[NodeId node] => nodes[node.Index];

    /// <summary>The link with this id.</summary>
    public Link this[LinkId link] => links[link.Index];

    /// <summary>The node that the map file calls <paramref name="mapId"/>, if there is one.</summary>
    public NodeId? FindNode(int mapId) => byMapId.TryGetValue(mapId, out var node) ? node : null;

    /// <summary>The link from one node straight to another, if there is one.</summary>
    public Link? FindLink(NodeId from, NodeId to)
    {
        foreach (var link in outgoing[from.Index])
        {
            if (link.To == to)
            {
                return link;
            }
        }

        return null;
    }

    internal ReadOnlySpan<Link> Outgoing(NodeId node) => outgoing[node.Index];

    internal ReadOnlySpan<Link> Incoming(NodeId node) => incoming[node.Index];

    /// <summary>Whether the node is in the largest drivable component, which is where the fleet works.</summary>
    internal bool IsServed(NodeId node) => served[node.Index];

    internal bool IsStop(NodeId node) => served[node.Index] && nodes[node.Index].MayWait;

    private static void Require(bool condition, string problem)
    {
        if (!condition)
        {
            throw new ArgumentException(problem);
        }
    }

    private Link Join(LinkSpec spec, int index)
    {
        var name = $"Link {spec.From} to {spec.To}";
        Require(byMapId.TryGetValue(spec.From, out var from), $"{name} starts at an absent node.");
        Require(byMapId.TryGetValue(spec.To, out var to), $"{name} ends at an absent node.");
        Require(from != to, $"{name} is a loop.");
        Require(spec.SpeedMps > 0 && spec.WidthM > 0, $"{name} needs a speed and a width above zero.");
        Require(spec.Bends.All(bend => bend.IsFinite), $"{name} has a bend with no finite position.");
        var path = new Polyline([this[from].Position, .. spec.Bends, this[to].Position]);
        return new Link(new LinkId(index), from, to, path, spec);
    }

    private Link[][] GroupLinks(Func<Link, NodeId> end)
    {
        var groups = links.ToLookup(end);
        return [.. NodeIds.Select(node => groups[node].ToArray())];
    }

    private ulong ComputeFingerprint()
    {
        static string Rounded(Point point) => $"{(long)Math.Round(point.X * 10)},{(long)Math.Round(point.Y * 10)}";
        static string Corners(Link link) => string.Join(' ', link.Path.Points.Select(Rounded));
        var lines = nodes.Select(node => $"{node.MapId} {Rounded(node.Position)}")
            .Concat(links.Select(link => $"{link.Spec.From}>{link.Spec.To} {Corners(link)}"));
        return BitConverter.ToUInt64(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))));
    }
}
