using RideHailing.Core.Evidence;

namespace RideHailing.Nodes.Storage;

/// <summary>All that a store holds.</summary>
internal sealed record StoredState(NodeState Node, IReadOnlyList<PageCells> Pages)
{
    public static StoredState Empty { get; } = new(NodeState.None, []);
}
