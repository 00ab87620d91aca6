using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using static RideHailing.Core.Evidence.TallyTable;

namespace RideHailing.Core.Evidence;

/// <summary>
/// Sorts what one shuttle sees into cells. A cell only grows, so its latest form replaces the rest. A batch may be
/// sealed and taken later, and several that are taken together cost little more than one.
/// </summary>
internal sealed class EvidenceRecorder(uint source)
{
    // Nobody who entered a link longer ago than this is still on it.
    private const double OpenS = 3600;

    // How many runs and people may wait outside the table.
    private const int MostWaiting = 256;

    private readonly TallyTable tallies = new();
    private readonly WindowRuns windows = new();
    private readonly Dictionary<NodeId, WatchedTimes> watched = [];
    private readonly List<(long Topic, long Slot)> people = [];
    private int sealedPeople;

    // Sealed cells that had to leave the table before anyone took them, since it was about to change.
    private List<PageCells>? setAside;
    private bool holdsSealed;
    private double sealedS;
    private double sweptS = double.NegativeInfinity;

    /// <summary>Whether a ledger is going to call <see cref="TakeSealed"/>.</summary>
    public bool IsAwaited { get; set; }

    /// <summary>For the use of its <see cref="WatchedTimes"/>.</summary>
    public List<Interval> Scratch { get; } = [];

    /// <summary>For the entry times that are covered at a share of the walking speeds.</summary>
    public WatchedTimes WatchLink(LinkId link, double share, double longestWalkS) =>
        new(this, TopicOf(CellKind.Link, link.Index), share, longestWalkS);

    /// <summary>
    /// Returns false if the cell is full. A walker who left a watched kerb on foot also counts against that node's
    /// customer fraction.
    /// </summary>
    public bool AddWalker(Link link, double entryS)
    {
        var (topic, slot) = (TopicOf(CellKind.Link, link.Id.Index), SlotOf(entryS));
        var count = tallies.CountIn(topic, slot);
        foreach (var person in people)
        {
            count += person.Topic == topic && person.Slot == slot ? 1 : 0;
        }

        if (count >= Cell.MaxPerSlot)
        {
            return false;
        }

        AddPerson(topic, slot);
        if (watched.TryGetValue(link.From, out var times) && times.Contains(entryS))
        {
            AddPerson(TopicOf(CellKind.Kerb, link.From.Index), slot);
        }

        return true;
    }

    /// <summary>A customer who reached the node at one of these times would have been picked up.</summary>
    public void WatchKerb(NodeId node, Interval arrivals)
    {
        ref var times = ref CollectionsMarshal.GetValueRefOrAddDefault(watched, node, out _);
        times ??= new WatchedTimes(this, TopicOf(CellKind.Kerb, node.Index), 1, OpenS);
        times.Cover(arrivals);
    }

    public void AddRide(LinkId firstLink, NodeId destination, RosTime time) =>
        AddPerson(TopicOf(CellKind.Ride, firstLink.Index, destination.Index), SlotOf(time.Seconds));

    /// <inheritdoc cref="WindowRuns.Add"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddWindow(long topic, Interval times, double share, ref int latest)
    {
        if (times.From < times.To - OpenS)
        {
            times = times with { From = Math.Max(times.From, SlotOf(times.To - OpenS) * (double)Cell.SlotS) };
        }

        windows.Add(topic, times, share, ref latest);
        if (windows.Count >= MostWaiting)
        {
            MakeRoom();
        }
    }

    /// <summary>Forgets the cells so far, because the same times are about to be seen again.</summary>
    public void StartAfresh()
    {
        SetSealedAside();
        windows.Clear();
        people.Clear();
        tallies.Clear();
        watched.Clear();
    }

    /// <summary>The cells that have changed since they were last taken.</summary>
    public List<PageCells> TakeChanges(RosTime now)
    {
        Seal(now);
        return TakeSealed();
    }

    /// <summary>Ends a batch.</summary>
    public void Seal(RosTime now)
    {
        windows.Seal();
        sealedPeople = people.Count;
        holdsSealed = true;
        sealedS = now.Seconds;
    }

    /// <summary>The cells that have changed since they were last taken, as they were at the latest seal.</summary>
    public List<PageCells> TakeSealed()
    {
        SetSealedAside();
        var pages = setAside ?? [];
        setAside = null;
        return pages;
    }

    private void AddPerson(long topic, long slot)
    {
        people.Add((topic, slot));
        if (people.Count >= MostWaiting)
        {
            MakeRoom();
        }
    }

    /// <summary>What is not yet sealed goes into the table only where there is too much of that alone.</summary>
    private void MakeRoom()
    {
        TallySealed();
        if (windows.Count + people.Count >= MostWaiting / 2)
        {
            SetSealedAside();
            windows.Seal();
            sealedPeople = people.Count;
            TallySealed();
        }
    }

    private void TallySealed()
    {
        windows.MoveSealedTo(tallies);
        foreach (var (topic, slot) in CollectionsMarshal.AsSpan(people)[..sealedPeople])
        {
            tallies.Open(topic, slot).Count++;
        }

        people.RemoveRange(0, sealedPeople);
        sealedPeople = 0;
    }

    private void SetSealedAside()
    {
        if (!holdsSealed)
        {
            return;
        }

        holdsSealed = false;
        TallySealed();
        tallies.TakeChanges(source, setAside ??= []);
        if (Math.Abs(sealedS - sweptS) >= OpenS / 4)
        {
            sweptS = sealedS;
            tallies.ForgetBefore(SlotOf(sweptS - OpenS));
        }
    }
}
