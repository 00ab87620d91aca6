using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Tests.Faults;

/// <summary>
/// Shows walkers to the shuttles, and keeps its own list of all that each was shown and whom it carried. From that
/// list alone it works out the most that any ledger may hold, and the least that each must hold in the end.
/// </summary>
internal sealed class Account(FaultFleet fleet)
{
    private const double MayLoseS = 5;
    private const double WrongS = 12;
    private const double Rounding = 1e-6;

    private readonly List<Entry> entries = [];
    private readonly List<Entry> undated = [];
    private readonly Dictionary<FaultHost, (ulong Run, long Shift, int View)> dating = [];
    private readonly Dictionary<(int Link, long Slot, FaultHost Host, int View), double> viewsS = [];
    private readonly Dictionary<(int Link, long Slot), double> bestViewsS = [];
    private readonly double[] mostS = new double[fleet.Campus.Links.Count];
    private readonly int[] rides = new int[fleet.Campus.Nodes.Count];
    private readonly Dictionary<FaultHost, double> storedUntilS = [];
    private readonly Dictionary<FaultHost, double> storingSinceS = [];
    private double nightS;

    /// <summary>The walkers of one step enter a link, and a shuttle sees them. Others may see the same.</summary>
    public void Show(FaultHost host, int link)
    {
        var times = new Interval(host.Now.Seconds - FaultFleet.StepS, host.Now.Seconds);
        host.Agent!.Recorder.AddLinkWindow(new LinkId(link), times, share: 1);
        for (var i = 0; i < WalkersPerStep(link); i++)
        {
            host.Agent.Recorder.AddWalker(fleet.Campus.Links[link], times.From);
        }

        undated.Add(new Entry(host, host.Run, fleet.NowS, link, (long)Math.Floor(times.From / 10), null));
    }

    public bool HasTheTrueDate(FaultHost host) =>
        Math.Abs(host.Fleet.Clock.DateOf(host.Now).Seconds - fleet.NowS) <= WrongS;

    /// <summary>
    /// Call it each step. What a shuttle has seen is filed once it has a date. It is owed to the fleet if that date is
    /// the true one, and a node whose date runs ahead may sum or set aside what it has not yet shared.
    /// </summary>
    public void File(FaultHost host)
    {
        var clock = host.Fleet.Clock;
        if (host.Fleet.Clock.DateOf(host.Now).Seconds > fleet.NowS + Ledger.MaxLeadS)
        {
            Excuse(entry => entry.Host == host);
        }

        if (!clock.KnowsDate)
        {
            dating[host] = dating.GetValueOrDefault(host) with { Run = 0 };
            return;
        }

        var shift = (long)Math.Round(clock.Offset.Seconds / 10);
        var (run, before, view) = dating.GetValueOrDefault(host);
        if (run != host.Run || before != shift)
        {
            // A view that straddles the change is two, and the batch that was waiting may be refused.
            dating[host] = (host.Run, shift, ++view);
            Excuse(entry => entry.Host == host && entry.Run == host.Run && entry.TimeS >= fleet.NowS - 2);
        }

        foreach (var seen in undated.FindAll(entry => entry.Host == host && entry.Run == host.Run))
        {
            var entry = seen with { Slot = seen.Slot + shift, TimeS = fleet.NowS, View = view };
            entry.Excused = !HasTheTrueDate(host);
            entries.Add(entry);
            Allow(entry);
        }

        undated.RemoveAll(entry => entry.Host == host);
    }

    public void Carried(FaultHost host, NodeId destination)
    {
        rides[destination.Index]++;
        undated.Add(new Entry(host, host.Run, fleet.NowS, 0, 0, destination));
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
        host.Fleet.Ledger.Advance(host.Fleet.Clock.DateOf(host.Now));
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
            seen.CountBy(entry => (entry.Host, entry.View)).Max(view => view.Value) * FaultFleet.StepS;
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

    private void Allow(Entry entry)
    {
        if (entry.Destination is not null)
        {
            return;
        }

        var view = (entry.Link, entry.Slot, entry.Host, entry.View);
        viewsS[view] = viewsS.GetValueOrDefault(view) + FaultFleet.StepS;
        if (viewsS[view] > bestViewsS.GetValueOrDefault((entry.Link, entry.Slot)))
        {
            bestViewsS[(entry.Link, entry.Slot)] = viewsS[view];
            mostS[entry.Link] += FaultFleet.StepS;
        }
    }

    private void Excuse(Predicate<Entry> lost) => entries.FindAll(lost).ForEach(entry => entry.Excused = true);

    /// <summary>A step of watching a link or, with a destination, a ride.</summary>
    private sealed record Entry(FaultHost Host, ulong Run, double TimeS, int Link, long Slot, NodeId? Destination)
    {
        /// <summary>Rises with each start of its shuttle, and each change of that one's date.</summary>
        public int View { get; init; }

        public bool Excused { get; set; }
    }
}
