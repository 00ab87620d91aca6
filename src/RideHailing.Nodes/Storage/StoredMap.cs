using RideHailing.Core.Campus;

namespace RideHailing.Nodes.Storage;

/// <summary>Enough of a campus to tell what the indices in a store stood for. It is stored as JSON.</summary>
/// <param name="Nodes">By index.</param>
/// <param name="Links">By index, each with the indices of its ends.</param>
internal sealed record StoredMap(StoredMap.NodeEntry[] Nodes, StoredMap.Ends[] Links)
{
    public static StoredMap Of(CampusGraph campus) => new(
        [.. campus.Nodes.Select(node => new NodeEntry(node.MapId, node.Position.X, node.Position.Y))],
        [.. campus.Links.Select(link => new Ends(link.From.Index, link.To.Index))]);

    public bool SameAs(StoredMap other) => Nodes.SequenceEqual(other.Nodes) && Links.SequenceEqual(other.Links);

    internal readonly record struct NodeEntry(int Id, double X, double Y);

    internal readonly record struct Ends(int From, int To);
}
