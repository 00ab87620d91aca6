using RideHailing.Core.Evidence;
using RideHailing.Core.Journal;

namespace RideHailing.Nodes.Storage;

/// <summary>One transaction on a store. It shares nothing with the ledger, so another thread may write it.</summary>
/// <param name="Node">Replaces what is stored.</param>
/// <param name="Pages">Whole pages, each of which replaces the stored one.</param>
/// <param name="Removed">Pages that were summed into an hour or have grown too old.</param>
internal sealed record StateUpdate(NodeState Node, IReadOnlyList<PageCells> Pages, IReadOnlyList<PageId> Removed)
{
    /// <summary>To add to the ride log.</summary>
    public IReadOnlyList<JournalEntry> Entries { get; init; } = [];

    /// <summary>The ride log's earlier days are deleted.</summary>
    public int FirstDay { get; init; } = int.MinValue;
}
