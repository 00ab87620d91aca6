using RideHailing.Core.Calls;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Core.Journal;

namespace RideHailing.Nodes.Storage;

/// <summary>Decides what a node stores and when, and brings it back. It does no I/O.</summary>
/// <param name="fleet">The node's view of the fleet.</param>
/// <param name="agent">The shuttle, or null for a coordinator.</param>
/// <param name="calls">A coordinator's book.</param>
internal sealed class StateKeeper(FleetState fleet, ShuttleAgent? agent, CallBook? calls = null)
{
    // Evidence waits up to two seconds to enter the ledger. That leaves over a second of the five for the disk.
    private static readonly Duration Period = Duration.FromSeconds(1.5);

    private readonly List<JournalEntry> unsaved = Follow(fleet.Journal);
    private SteadyTime dueAt = SteadyTime.Never;
    private Dictionary<PageId, ulong> savedPages = [];
    private NodeState savedNode = NodeState.None;
    private (long Version, CallRecord[] Records) listed = (-1, []);
    private long savedVersion = -1;

    public FleetState Fleet => fleet;

    /// <summary>Whether the shuttle stands for want of its store. A person may have ended that wait.</summary>
    public bool AwaitsStore => agent?.Duty.Doubt == Doubt.StoreUnread;

    /// <summary>Carries on from an earlier run, before the node's first tick or while it awaits its store.</summary>
    /// <param name="stored">What that run left.</param>
    /// <param name="now">The time.</param>
    /// <param name="untouched">How long ago the store was last written.</param>
    public void Resume(StoredState stored, RosTime now, Duration untouched = default)
    {
        Reconcile(stored, now);
        agent?.Battery.Recall(stored.Node.Battery);
        agent?.Resume(stored.Node.Duty.Later(-fleet.Clock.Step), now, untouched);
    }

    /// <summary>Merges what a store was found to hold. The updates that follow are changes to that.</summary>
    public void Reconcile(StoredState stored, RosTime now)
    {
        foreach (var call in stored.Node.Calls)
        {
            calls?.Hear(call.Later(-fleet.Clock.Step), now, answer: false);
        }

        fleet.Ledger.Restore(stored.Pages);
        fleet.Learn(stored.Node.Authority);
        fleet.Learn(stored.Node.Closures);
        fleet.Directives.Merge(stored.Node.Directives);
        var keys = stored.Entries.Select(entry => entry.Key).ToHashSet();
        List<JournalEntry> missing = [.. fleet.Journal.Entries.Where(entry => !keys.Contains(entry.Key))];
        foreach (var entry in stored.Entries)
        {
            fleet.Journal.Add(entry);
        }

        unsaved.Clear();
        unsaved.AddRange(missing);
        savedNode = stored.Node;
        Written(stored.Node);
        savedVersion = -1;
        savedPages = stored.Pages.ToDictionary(
            page => page.Page, page => page.Cells.Aggregate(0UL, (digest, cell) => digest + cell.Hash));
    }

    /// <summary>Says that the store holds this now.</summary>
    public void Written(NodeState node) => agent?.Calls.Stored = node.Duty.Itinerary;

    /// <summary>Says whether the store can be written. While it cannot, the shuttle takes no calls.</summary>
    public void NoteFailing(bool failing) => agent?.Calls.StoreFails = failing;

    /// <summary>
    /// What to write now, if anything. A ride or a closure does not wait its turn. If writing it fails, call
    /// <see cref="Reconcile"/> before writing another.
    /// </summary>
    public StateUpdate? TakeUpdate(SteadyTime now)
    {
        // The next run will start from this machine's wall clock, so a ride's times are stored by that.
        var node = new NodeState(fleet.Authority, fleet.Closures, agent?.Duty.Later(fleet.Clock.Step) ?? Duty.None)
        {
            Directives = fleet.Directives.All,
            Battery = agent?.Battery.Memory,
        };
        if (calls is not null)
        {
            listed = listed.Version == calls.Version
                ? listed
                : (calls.Version, [.. calls.Records.Select(call => call.Later(fleet.Clock.Step))]);
            node = node with { Calls = listed.Records };
        }

        if (node == savedNode)
        {
            if ((fleet.Ledger.Version == savedVersion && unsaved.Count == 0) || now < dueAt)
            {
                return null;
            }

            dueAt = now + Period;
        }

        var held = new Dictionary<PageId, ulong>(savedPages.Count + 1);
        var changed = new List<PageCells>();
        foreach (var page in fleet.Ledger.HeldPages)
        {
            held[page.Id] = page.Digest;
            if (!savedPages.Remove(page.Id, out var digest) || digest != page.Digest)
            {
                changed.Add(page.Copy());
            }
        }

        var update = new StateUpdate(node, changed, [.. savedPages.Keys])
        {
            Entries = [.. unsaved],
            FirstDay = fleet.Journal.FirstDay,
        };
        unsaved.Clear();
        savedNode = node;
        savedPages = held;
        savedVersion = fleet.Ledger.Version;
        return update;
    }

    /// <summary>Lets the next update be taken at once, as when the node stops.</summary>
    public void Hurry() => dueAt = SteadyTime.Never;

    private static List<JournalEntry> Follow(RideJournal journal)
    {
        List<JournalEntry> entries = [];
        journal.Added += entries.Add;
        return entries;
    }
}
