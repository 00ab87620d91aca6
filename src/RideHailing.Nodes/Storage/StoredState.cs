using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Core.Journal;

namespace RideHailing.Nodes.Storage;

/// <summary>All that a store holds.</summary>
internal sealed record StoredState(NodeState Node, IReadOnlyList<PageCells> Pages)
{
    public static StoredState Empty { get; } = new(NodeState.None, []);

    /// <summary>The ride log.</summary>
    public IReadOnlyList<JournalEntry> Entries { get; init; } = [];

    /// <summary>What is known in place of a store that was there.</summary>
    public static StoredState Unknown(Doubt why) =>
        new(NodeState.None with { Duty = Duty.None with { Doubt = why } }, []);
}
