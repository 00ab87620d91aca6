using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Core.Journal;
using RideHailing.Nodes.Storage;

namespace RideHailing.Tests.Faults;

/// <summary>A store with SQLite's promise: an update takes time, and lands whole or not at all.</summary>
internal sealed class FaultDisk
{
    private readonly Dictionary<PageId, PageCells> pages = [];
    private readonly List<JournalEntry> entries = [];
    private (StateUpdate Update, double DoneS)? writing;

    /// <summary>Whether writes fail, as on a disk that is full or read-only.</summary>
    public bool Full { get; set; }

    /// <summary>Whether it cannot even be read, as while the last run still holds it.</summary>
    public bool Locked { get; set; }

    /// <summary>Whether it has been wiped since a person last looked at the shuttle.</summary>
    public bool Wiped { get; set; }

    public NodeState Node { get; private set; } = NodeState.None;

    public bool Busy => writing is not null;

    public StoredState Read() => new(Node, [.. pages.Values]) { Entries = [.. entries] };

    public void Begin(StateUpdate update, double doneS) => writing = (update, doneS);

    /// <summary>Lands the update whose time has come. Returns false if that fails.</summary>
    public bool Finish(double nowS)
    {
        if (writing is not var (update, doneS) || nowS < doneS)
        {
            return true;
        }

        writing = null;
        if (!Full)
        {
            Node = update.Node;
            entries.AddRange(update.Entries);
            entries.RemoveAll(entry => entry.Day < update.FirstDay);
            update.Removed.ToList().ForEach(page => pages.Remove(page));
            update.Pages.ToList().ForEach(page => pages[page.Page] = page);
        }

        return !Full;
    }

    public void CutPower() => writing = null;

    /// <summary>What is left once a damaged store has been set aside.</summary>
    public void Wipe()
    {
        pages.Clear();
        entries.Clear();
        Node = StoredState.Unknown(Doubt.StoreDamaged).Node;
        Wiped = true;
    }
}
