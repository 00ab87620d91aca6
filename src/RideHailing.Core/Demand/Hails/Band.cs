using System.Runtime.InteropServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Demand.Hails;

/// <summary>The evidence of one span of time.</summary>
internal sealed class Band(CampusGraph campus)
{
    private readonly KerbRides[] rides = new KerbRides[campus.Nodes.Count];

    public EvidenceTotals Totals { get; } = new(campus);

    /// <summary>The time that its pages cover, watched or not.</summary>
    public double SpanS { get; private set; }

    /// <summary>The mean date of that time.</summary>
    public double MiddleS { get; private set; }

    public bool HasWalkers => Bits(Totals.Walkers).ContainsAnyExcept(0);

    /// <summary>The people who set out along a link. Riders count for the part of the watch that it shared.</summary>
    public RateTally People(Link link, double callShare)
    {
        var (windowS, riders) = (Totals.WindowS[link.Id.Index], Totals.Riders[link.Id.Index]);
        var shared = riders > 0 && windowS > 0 ? Math.Min(1, windowS / ExposureS(link.From.Index, callShare)) : 0;
        return new(Totals.Walkers[link.Id.Index] + (shared * riders), windowS);
    }

    /// <summary>A node's customers, whether they hail or call.</summary>
    public RateTally Customers(int node, double callShare) => new(
        Math.Max(0, Totals.Pickups[node] - rides[node].Queues),
        Math.Max(0, ExposureS(node, callShare) - rides[node].QueuesS),
        rides[node].Queues,
        rides[node].QueuesS);

    /// <summary>The riders who were picked up at a node while no free shuttle watched it.</summary>
    public double Unwatched(int node) => rides[node].Unwatched;

    public void Clear()
    {
        Totals.Clear();
        Array.Clear(rides);
        SpanS = 0;
    }

    public void Add(Page page, double weight)
    {
        Totals.Add(page, weight);
        var lengthS = page.Id.Hourly ? 3600 : 60;
        SpanS += weight * lengthS;
        MiddleS += SpanS > 0 ? (page.Id.StartS + (lengthS / 2.0) - MiddleS) * (weight * lengthS / SpanS) : 0;
    }

    /// <summary>Adds a minute's page, whose pick-ups can be told apart.</summary>
    public void Add(Page page, double weight, RideSorter sorter)
    {
        Add(page, weight);
        foreach (var (kerb, more) in sorter.In(page))
        {
            rides[kerb.Index] = rides[kerb.Index].Plus(more, weight);
        }
    }

    public bool HasTripsOf(Band other) => Totals.Trips.Count == other.Totals.Trips.Count
        && (Totals.Trips.Count == 0 || Totals.Trips.SequenceEqual(other.Totals.Trips));

    /// <summary>Marks the links and nodes at which another band differs.</summary>
    public void MarkChanges(Band other, bool[] links, bool[] nodes)
    {
        var (ours, theirs) = (Totals, other.Totals);
        Mark(ours.WindowS, theirs.WindowS, links);
        Mark(ours.Walkers, theirs.Walkers, links);
        Mark(ours.Riders, theirs.Riders, links);
        Mark(ours.WatchedS, theirs.WatchedS, nodes);
        Mark(ours.Pickups, theirs.Pickups, nodes);
        Mark(ours.Others, theirs.Others, nodes);
    }

    /// <summary>Whole numbers are compared many at a time, and doubles are not. No total is negative or NaN.</summary>
    private static ReadOnlySpan<long> Bits(ReadOnlySpan<double> totals) => MemoryMarshal.Cast<double, long>(totals);

    private static void Mark(ReadOnlySpan<double> ours, ReadOnlySpan<double> theirs, bool[] changed)
    {
        var i = -1;
        while ((i += 1 + Bits(ours[(i + 1)..]).CommonPrefixLength(Bits(theirs[(i + 1)..]))) < changed.Length)
        {
            changed[i] = true;
        }
    }

    /// <summary>A hailer is met only while a kerb is watched, and a caller at any time.</summary>
    private double ExposureS(int node, double callShare) =>
        double.Lerp(Totals.WatchedS[node], Math.Max(SpanS, Totals.WatchedS[node]), callShare);
}
