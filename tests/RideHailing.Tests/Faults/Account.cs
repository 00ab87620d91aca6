using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;

namespace RideHailing.Tests.Faults;

/// <summary>
/// Shows walkers to the shuttles, and keeps its own list of all that each was shown and whom it carried. From that
/// list alone it works out the most that any ledger may hold, and the least that each must hold in the end.
/// </summary>
internal sealed class Account(FaultFleet fleet)
{
    private const double MayLoseS = 5;
    private const double Rounding = 1e-6;

    private readonly List<Entry> entries = [];
    private readonly Dictionary<FaultHost, double> shownUntilS = [];
    private readonly Dictionary<(int Link, long Slot, FaultHost Host, ulong Run), double> viewsS = [];
    private readonly Dictionary<(int Link, long Slot), double> bestViewsS = [];
    private readonly double[] mostS = new double[fleet.Campus.Links.Count];
    private readonly int[] rides = new int[fleet.Campus.Nodes.Count];
    private readonly Dictionary<FaultHost, double> storedUntilS = [];
    private readonly Dictionary<FaultHost, double> storingSinceS = [];
    private double nightS;

    /// <summary>The walkers of one step enter a link, and a shuttle sees them. Others may see the same.</summary>
    public void Show(FaultHost host, int link)
    {
        var times = new Interval(host.ClockS - FaultFleet.StepS, host.ClockS);
        if (times.From < shownUntilS.GetValueOrDefault(host))
        {
            return;
        }

        shownUntilS[host] = times.To;
        host.Agent!.Recorder.AddLinkWindow(new LinkId(link), times, share: 1);
        for (var i = 0; i < WalkersPerStep(link); i++)
        {
            host.Agent.Recorder.AddWalker(fleet.Campus.Links[link], times.From);
        }

        var slot = (long)(times.From / 10);
        entries.Add(new Entry(host, host.Run, fleet.NowS, link, slot, null));
        var view = (link, slot, host, host.Run);
        viewsS[view] = viewsS.GetValueOrDefault(view) + FaultFleet.StepS;
        if (viewsS[view] > bestViewsS.GetValueOrDefault((link, slot)))
        {
            bestViewsS[(link, slot)] = viewsS[view];
            mostS[link] += FaultFleet.StepS;
        }
    }

    public void Carried(FaultHost host, NodeId destination)
    {
        rides[destination.Index]++;
        entries.Add(new Entry(host, host.Run, fleet.NowS, 0, 0, destination));
    }

    /// <summary>Call it each step. What is five seconds old must be on a disk that has been sound that long.</summary>
    public void NoteDisk(FaultHost host)
    {
        if (!host.IsUp || !host.Storing)
        {
            storingSinceS.Remove(host);
        }
        else if (!storingSinceS.TryAdd(host, fleet.NowS) && fleet.NowS - storingSinceS[host] >= MayLoseS)
        {
            storedUntilS[host] = fleet.NowS - MayLoseS;
        }
    }

    /// <summary>What happened to a host up to this time outlives it.</summary>
    public double StoredUntilS(FaultHost host) => storedUntilS.GetValueOrDefault(host);

    public void Crashed(FaultHost host)
    {
        storingSinceS.Remove(host);
        Excuse(entry => entry.Host == host && entry.Run == host.Run && entry.TimeS > StoredUntilS(host));
    }

    /// <summary>What waits for the next batch is then in the future, and is refused.</summary>
    public void ClockSetFarBack(FaultHost host) => Excuse(entry => entry.Host == host && entry.TimeS >= fleet.NowS - 2);

    /// <summary>What the host has not yet shared may be gone, as when its store is damaged.</summary>
    public void Forgot(FaultHost host)
    {
        storedUntilS.Remove(host);
        Excuse(entry => entry.Host == host);
    }

    /// <summary>Hours pass with everyone off. Of an unshared hour, only the best view of a link is owed.</summary>
    public void Night() => nightS = fleet.NowS;

    public void CheckNothingIsCountedTwice(FaultHost host)
    {
        host.Fleet.Ledger.Advance(new RosTime(host.ClockS));
        var totals = EvidenceTotals.Of(fleet.Campus, host.Fleet.Ledger);
        for (var link = 0; link < mostS.Length; link++)
        {
            var (windowS, walkers) = (totals.WindowS[link], totals.Walkers[link]);
            if (windowS > mostS[link] + Rounding
                || Math.Abs(walkers - (windowS / FaultFleet.StepS * WalkersPerStep(link))) > Rounding)
            {
                throw new BrokenPromiseException(
                    $"Counted twice: {host.Name} has {walkers} walkers in {windowS:F1} s of link {link}, which was "
                    + $"watched for {mostS[link]} s at {WalkersPerStep(link)} a step.");
            }
        }

        BrokenPromiseException.Unless(
            fleet.Campus.NodeIds.All(node => RidersTo(node, totals) <= rides[node.Index]),
            $"Counted twice: {host.Name} has more riders to a node than were carried there.");
    }

    public void CheckNothingIsLost(FaultHost host)
    {
        var totals = EvidenceTotals.Of(fleet.Campus, host.Fleet.Ledger);
        var owed = entries.Where(entry => !entry.Excused).ToLookup(entry => entry.Destination);
        static double BestViewS(IEnumerable<Entry> seen) =>
            seen.CountBy(entry => (entry.Host, entry.Run)).Max(view => view.Value) * FaultFleet.StepS;
        foreach (var link in owed[null].GroupBy(entry => entry.Link))
        {
            var leastS = link.GroupBy(entry => entry.TimeS <= nightS ? -entry.Slot / 360 : entry.Slot).Sum(BestViewS);
            BrokenPromiseException.Unless(
                totals.WindowS[link.Key] >= leastS - Rounding,
                $"Lost: {host.Name} has {totals.WindowS[link.Key]:F1} s of link {link.Key}, and is owed {leastS} s.");
        }

        BrokenPromiseException.Unless(
            fleet.Campus.NodeIds.All(node => RidersTo(node, totals) >= owed[node].Count()),
            $"Lost: {host.Name} has fewer riders to a node than were carried there.");
    }

    private static int WalkersPerStep(int link) => 1 + (link % 3);

    private static double RidersTo(NodeId node, EvidenceTotals totals) =>
        totals.Trips.Where(trip => trip.Key.To == node).Sum(trip => trip.Value);

    private void Excuse(Predicate<Entry> lost) => entries.FindAll(lost).ForEach(entry => entry.Excused = true);

    /// <summary>A step of watching a link or, with a destination, a ride.</summary>
    private sealed record Entry(FaultHost Host, ulong Run, double TimeS, int Link, long Slot, NodeId? Destination)
    {
        public bool Excused { get; set; }
    }
}
