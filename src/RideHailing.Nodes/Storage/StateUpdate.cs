using RideHailing.Core.Evidence;

namespace RideHailing.Nodes.Storage;

/// <summary>One transaction on a store. It shares nothing with the ledger, so another thread may write it.</summary>
/// <param name="Node">Replaces what is stored.</param>
/// <param name="Pages">Whole pages, each of which replaces the stored one.</param>
/// <param name="Removed">Pages that were summed into an hour or have grown too old.</param>
internal sealed record StateUpdate(NodeState Node, IReadOnlyList<PageCells> Pages, IReadOnlyList<PageId> Removed);
