using System.Runtime.InteropServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using static RideHailing.Core.Evidence.TallyTable;

namespace RideHailing.Core.Evidence;

/// <summary>Sorts what one shuttle sees into cells. A cell only grows, so its latest form replaces the rest.</summary>
internal sealed class EvidenceRecorder(uint source)
{
    // Nobody who entered a link longer ago than this is still on it.
    private const double OpenS = 3600;

    private readonly TallyTable tallies = new();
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
        if (++tallies.Open(TopicOf(CellKind.Link, link.Id.Index), SlotOf(entryS)).Count > Cell.MaxPerSlot)
        {
            return false;
        }

        if (watched.TryGetValue(link.From, out var times) && times.Contains(entryS))
        {
            tallies.Open(TopicOf(CellKind.Kerb, link.From.Index), SlotOf(entryS)).Count++;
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
        tallies.Open(TopicOf(CellKind.Ride, firstLink.Index, destination.Index), SlotOf(time.Seconds)).Count++;

    /// <summary>Forgets the cells so far, because the same times are about to be seen again.</summary>
    public void StartAfresh()
    {
        tallies.Clear();
        watched.Clear();
    }

    /// <summary>The cells that changed since the last call.</summary>
    public List<PageCells> TakeChanges(RosTime now)
    {
        var pages = tallies.TakeChanges(source);
        if (Math.Abs(now.Seconds - sweptS) >= OpenS / 4)
        {
            sweptS = now.Seconds;
            tallies.ForgetBefore(SlotOf(sweptS - OpenS));
        }

        return pages;
    }

    private static long SlotOf(double timeS) => (long)Math.Floor(timeS / Cell.SlotS);

    private void AddWindow(long topic, Interval times, double share)
    {
        var slot = SlotOf(times.From < times.To - OpenS ? times.To - OpenS : times.From);
        for (var fromS = slot * (double)Cell.SlotS; fromS < times.To; fromS = ++slot * (double)Cell.SlotS)
        {
            var toS = (slot + 1) * (double)Cell.SlotS;
            var partS = double.MinNative(times.To, toS) - double.MaxNative(times.From, fromS);
            tallies.Open(topic, slot).WindowS += share * partS;
        }
    }
}
