using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;

namespace RideHailing.Nodes.Storage;

/// <summary>Decides what a node stores and when, and brings it back. It does no I/O.</summary>
/// <param name="picture">The node's picture of the fleet.</param>
/// <param name="agent">The shuttle, or null for a coordinator.</param>
internal sealed class StateKeeper(FleetPicture picture, ShuttleAgent? agent)
{
    // Evidence waits up to two seconds to enter the ledger. That leaves over a second of the five for the disk.
    private const double PeriodS = 1.5;

    private readonly Pacer saves = new(PeriodS);
    private Dictionary<PageId, ulong> savedPages = [];
    private NodeState savedNode = NodeState.None;
    private long savedVersion = -1;

    public FleetPicture Picture => picture;

    /// <summary>Carries on from an earlier run. Call it before the node's first tick.</summary>
    public void Resume(StoredState stored, double nowS)
    {
        Reconcile(stored);
        agent?.Resume(stored.Node.Duty, nowS);
    }

    /// <summary>Merges what a store was found to hold. The updates that follow are changes to that.</summary>
    public void Reconcile(StoredState stored)
    {
        picture.Ledger.Restore(stored.Pages);
        picture.Learn(stored.Node.Authority);
        picture.Learn(stored.Node.Closures);
        (savedNode, savedVersion) = (stored.Node, -1);
        savedPages = stored.Pages.ToDictionary(
            page => page.Page, page => page.Cells.Aggregate(0UL, (digest, cell) => digest + cell.Hash));
    }

    /// <summary>
    /// What to write now, if anything. A ride or a closure does not wait its turn. If writing it fails, call
    /// <see cref="Reconcile"/> before writing another.
    /// </summary>
    /// <param name="steadyS">Real time.</param>
    public StateUpdate? TakeUpdate(double steadyS)
    {
        var node = new NodeState(picture.Authority, picture.Closures, agent?.Duty ?? Duty.None);
        if (node == savedNode && (picture.Ledger.Version == savedVersion || !saves.Due(steadyS)))
        {
            return null;
        }

        var held = new Dictionary<PageId, ulong>(savedPages.Count + 1);
        var changed = new List<PageCells>();
        foreach (var page in picture.Ledger.HeldPages)
        {
            held[page.Id] = page.Digest;
            if (!savedPages.Remove(page.Id, out var digest) || digest != page.Digest)
            {
                changed.Add(page.Copy());
            }
        }

        var update = new StateUpdate(node, changed, [.. savedPages.Keys]);
        (savedNode, savedPages, savedVersion) = (node, held, picture.Ledger.Version);
        return update;
    }

    /// <summary>Lets the next update be taken at once, as when the node stops.</summary>
    public void Hurry() => saves.Hurry();
}
