using System.Runtime.InteropServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Evidence;

/// <summary>Sorts what one shuttle sees into cells. A cell only grows, so its latest form replaces the rest.</summary>
internal sealed class EvidenceRecorder(uint source)
{
    // Nobody who entered a link longer ago than this is still on it.
    private const double OpenS = 3600;

    private readonly Dictionary<(long Slot, long Topic), Tally> tallies = [];
    private readonly List<(long Slot, long Topic)> changed = [];
    private readonly Dictionary<NodeId, IntervalSet> watched = [];
    private readonly List<Interval> gained = [];
    private double sweptS = double.NegativeInfinity;

    /// <summary>Adds entry times that were covered at a share of the walking speeds.</summary>
    public void AddLinkWindow(LinkId link, Interval entries, double share) =>
        AddWindow(TopicOf(CellKind.Link, link.Index), entries, share);

    /// <summary>
    /// Returns false if the cell is full. A walker who left a watched kerb on foot also counts against that node's
    /// customer fraction.
    /// </summary>
    public bool AddWalker(Link link, double entryS)
    {
        if (++Open(TopicOf(CellKind.Link, link.Id.Index), SlotOf(entryS)).Count > Cell.MaxPerSlot)
        {
            return false;
        }

        if (watched.TryGetValue(link.From, out var times) && times.Contains(entryS))
        {
            Open(TopicOf(CellKind.Kerb, link.From.Index), SlotOf(entryS)).Count++;
        }

        return true;
    }

    /// <summary>A customer who reached the node at one of these times would have been picked up.</summary>
    public void WatchKerb(NodeId node, Interval arrivals)
    {
        ref var times = ref CollectionsMarshal.GetValueRefOrAddDefault(watched, node, out _);
        times ??= new IntervalSet();
        times.ForgetBefore(arrivals.To - OpenS);
        times.Add(arrivals, gained);
        foreach (var piece in gained)
        {
            AddWindow(TopicOf(CellKind.Kerb, node.Index), piece, 1);
        }
    }

    public void AddRide(LinkId firstLink, NodeId destination, RosTime time) =>
        Open(TopicOf(CellKind.Ride, firstLink.Index, destination.Index), SlotOf(time.Seconds)).Count++;

    /// <summary>Forgets the cells so far, because the same times are about to be seen again.</summary>
    public void StartAfresh()
    {
        tallies.Clear();
        changed.Clear();
        watched.Clear();
    }

    /// <summary>The cells that changed since the last call.</summary>
    public List<PageCells> TakeChanges(RosTime now)
    {
        var pages = new List<PageCells>();
        changed.Sort();
        for (var first = 0; first < changed.Count;)
        {
            var minute = MinuteOf(changed[first].Slot);
            var end = first;
            while (end < changed.Count && MinuteOf(changed[end].Slot) == minute)
            {
                end++;
            }

            var cells = new Cell[end - first];
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = Close(changed[first + i], minute);
            }

            pages.Add(new PageCells(new PageId(Hourly: false, minute), cells));
            first = end;
        }

        changed.Clear();
        ForgetOldCells(now.Seconds);
        return pages;
    }

    private static long SlotOf(double timeS) => (long)Math.Floor(timeS / Cell.SlotS);

    private static long MinuteOf(long slot) => (long)Math.Floor((double)slot / Cell.SlotsPerMinute);

    private static long TopicOf(CellKind kind, int subject, int destination = 0) =>
        ((long)kind << 32) | ((long)destination << 16) | (uint)subject;

    private void AddWindow(long topic, Interval times, double share)
    {
        for (var slot = SlotOf(Math.Max(times.From, times.To - OpenS)); slot * (double)Cell.SlotS < times.To; slot++)
        {
            var part = times.Overlap(new Interval(slot * (double)Cell.SlotS, (slot + 1) * (double)Cell.SlotS));
            Open(topic, slot).WindowS += share * (part.To - part.From);
        }
    }

    private ref Tally Open(long topic, long slot)
    {
        ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(tallies, (slot, topic), out _);
        if (!tally.Changed)
        {
            tally.Changed = true;
            changed.Add((slot, topic));
        }

        return ref tally;
    }

    private Cell Close((long Slot, long Topic) key, long minute)
    {
        ref var tally = ref CollectionsMarshal.GetValueRefOrNullRef(tallies, key);
        tally.Changed = false;
        return new Cell(
            source,
            Subject: (ushort)key.Topic,
            Destination: (ushort)(key.Topic >> 16),
            Count: (ushort)Math.Min(tally.Count, Cell.MaxPerSlot),
            WindowDs: (ushort)Math.Round(10 * Math.Min(tally.WindowS, Cell.SlotS)),
            (CellKind)(key.Topic >> 32),
            Slot: (byte)(key.Slot - (minute * Cell.SlotsPerMinute)));
    }

    private void ForgetOldCells(double nowS)
    {
        if (Math.Abs(nowS - sweptS) < OpenS / 4)
        {
            return;
        }

        sweptS = nowS;
        foreach (var key in tallies.Keys.Where(key => key.Slot < SlotOf(nowS - OpenS)))
        {
            tallies.Remove(key);
        }
    }

    private struct Tally
    {
        public double WindowS;
        public int Count;
        public bool Changed;
    }
}
