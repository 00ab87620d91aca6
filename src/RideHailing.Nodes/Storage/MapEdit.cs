using RideHailing.Core.Calls;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Service;

namespace RideHailing.Nodes.Storage;

/// <summary>
/// Carries stored state from one map to another. A node is the one that now stands in its place, whatever its id, or
/// else the one that kept its id and moved. A link is the one between its two ends.
/// </summary>
internal sealed class MapEdit
{
    private const double SamePlaceM = 1;

    private readonly NodeId?[] nodes;
    private readonly LinkId?[] links;

    public MapEdit(StoredMap before, CampusGraph campus)
    {
        nodes = new NodeId?[before.Nodes.Length];
        var taken = new HashSet<NodeId>();
        void Match(Func<StoredMap.NodeEntry, NodeId?> find)
        {
            for (var i = 0; i < nodes.Length; i++)
            {
                nodes[i] ??= find(before.Nodes[i]) is { } node && taken.Add(node) ? node : null;
            }
        }

        double ApartM(StoredMap.NodeEntry place, NodeId node) =>
            campus[node].Position.DistanceTo(new(place.X, place.Y));
        NodeId? IfInPlace(StoredMap.NodeEntry place, NodeId? node) =>
            node is { } found && ApartM(place, found) <= SamePlaceM ? node : null;
        Match(place => IfInPlace(place, campus.FindNode(place.Id)));
        Match(place => IfInPlace(place, campus.NodeIds.MinBy(node => ApartM(place, node))));

        // Any two campuses share ids. They mean something if most nodes stayed, or if the whole map moved.
        var after = StoredMap.Of(campus);
        if (2 * taken.Count >= nodes.Length || before.Links.SequenceEqual(after.Links))
        {
            Match(place => campus.FindNode(place.Id));
        }

        links = Array.ConvertAll(before.Links, link =>
            Node(link.From) is { } from && Node(link.To) is { } to ? campus.FindLink(from, to)?.Id : null);
    }

    public string Summary => $"{links.Count(link => link is not null)} of its {links.Length} links are on this map";

    /// <summary>Leaves out what is no longer on the map. A shuttle whose rider's stop is gone leaves service.</summary>
    public StoredState Apply(StoredState stored)
    {
        var (authority, closures, duty) = stored.Node;
        var closed = closures.Links.Select(link => Link(link.Index)).OfType<LinkId>().OrderBy(link => link.Index);
        var itinerary = duty.Itinerary.Moved(node => Node(node.Index));
        var whole = itinerary.Rides.Count == duty.Itinerary.Rides.Count;
        duty = duty with { Itinerary = itinerary, InService = duty.InService && whole };

        var pages = stored.Pages
            .Select(page => page with { Cells = [.. page.Cells.Select(Apply).OfType<Cell>()] })
            .Where(page => page.Cells.Length > 0);
        var node = new NodeState(authority, closures with { Links = [.. closed] }, duty)
        {
            Calls = [.. stored.Node.Calls.Select(Apply).OfType<CallRecord>()],
            Directives = [.. stored.Node.Directives.Select(Apply)],
            Battery = stored.Node.Battery,
        };
        return stored with { Node = node, Pages = [.. pages] };
    }

    private NodeId? Node(int index) => nodes.ElementAtOrDefault(index);

    private LinkId? Link(int index) => links.ElementAtOrDefault(index);

    private CallRecord? Apply(CallRecord call) =>
        Node(call.Terms.From!.Value.Index) is { } from && Node(call.Terms.To.Index) is { } to
            ? call with { Terms = call.Terms with { From = from, To = to } }
            : null;

    /// <summary>An order to go to a node that is gone is withdrawn.</summary>
    private Directive Apply(Directive order) => order with
    {
        Errand = order.Errand.Node is not { } before ? order.Errand
            : Node(before.Index) is { } after ? order.Errand with { Node = after }
            : default,
        Links = [.. order.Links.Select(link => Link(link.Index)).OfType<LinkId>()],
    };

    private Cell? Apply(Cell cell)
    {
        var subject = cell.Kind == CellKind.Kerb ? Node(cell.Subject)?.Index : Link(cell.Subject)?.Index;
        var destination = cell.Kind == CellKind.Ride ? Node(cell.Destination)?.Index : 0;
        return subject is null || destination is null
            ? null
            : cell with { Subject = (ushort)subject, Destination = (ushort)destination };
    }
}
