using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Evidence;

/// <summary>Counts and windows summed over pages, by the index of a link or a node.</summary>
internal sealed class EvidenceTotals(CampusGraph campus)
{
    /// <summary>By link: people seen walking it.</summary>
    public double[] Walkers { get; } = new double[campus.Links.Count];

    /// <summary>By link: riders who would have walked it first.</summary>
    public double[] Riders { get; } = new double[campus.Links.Count];

    /// <summary>By link: the entry times covered.</summary>
    public double[] WindowS { get; } = new double[campus.Links.Count];

    /// <summary>By node: customers picked up.</summary>
    public double[] Pickups { get; } = new double[campus.Nodes.Count];

    /// <summary>By node: people who left on foot while a free shuttle watched.</summary>
    public double[] Others { get; } = new double[campus.Nodes.Count];

    /// <summary>By node: the time for which a free shuttle watched.</summary>
    public double[] WatchedS { get; } = new double[campus.Nodes.Count];

    /// <summary>Riders by where they began and ended.</summary>
    public Dictionary<(NodeId From, NodeId To), double> Trips { get; } = [];

    /// <summary>All that a ledger holds, without forgetting.</summary>
    public static EvidenceTotals Of(CampusGraph campus, Ledger ledger)
    {
        var totals = new EvidenceTotals(campus);
        foreach (var page in ledger.StandingPages)
        {
            totals.Add(page, 1);
        }

        return totals;
    }

    /// <summary>All that stored pages hold, whenever they are from. An hour held in both forms counts once.</summary>
    public static EvidenceTotals Of(CampusGraph campus, IReadOnlyList<PageCells> pages)
    {
        var ledger = new Ledger(campus, int.MaxValue);
        ledger.Restore(pages);
        var lastS = pages.Max(page => (double?)page.Page.StartS);
        ledger.Advance(new RosTime(lastS + ((Ledger.DetailHours + 1) * 3600) ?? 0));
        return Of(campus, ledger);
    }

    public void Clear()
    {
        foreach (var values in (ReadOnlySpan<double[]>)[Walkers, Riders, WindowS, Pickups, Others, WatchedS])
        {
            Array.Clear(values);
        }

        Trips.Clear();
    }

    public void AddLink(int link, EvidenceTotals other, double weight)
    {
        Walkers[link] += weight * other.Walkers[link];
        Riders[link] += weight * other.Riders[link];
        WindowS[link] += weight * other.WindowS[link];
    }

    public void AddNode(int node, EvidenceTotals other, double weight)
    {
        Pickups[node] += weight * other.Pickups[node];
        Others[node] += weight * other.Others[node];
        WatchedS[node] += weight * other.WatchedS[node];
    }

    public void AddTrips(EvidenceTotals other)
    {
        foreach (var (trip, riders) in other.Trips)
        {
            Trips[trip] = Trips.GetValueOrDefault(trip) + riders;
        }
    }

    public void Add(Page page, double weight)
    {
        foreach (var cell in page.Cells)
        {
            var count = weight * cell.Count;
            switch (cell.Kind)
            {
                case CellKind.Link:
                    Walkers[cell.Subject] += count;
                    WindowS[cell.Subject] += weight * 0.1 * cell.WindowDs;
                    break;
                case CellKind.Kerb:
                    Others[cell.Subject] += count;
                    WatchedS[cell.Subject] += weight * 0.1 * cell.WindowDs;
                    break;
                default:
                    var trip = (campus.Links[cell.Subject].From, new NodeId(cell.Destination));
                    Riders[cell.Subject] += count;
                    Pickups[trip.From.Index] += count;
                    Trips[trip] = Trips.GetValueOrDefault(trip) + count;
                    break;
            }
        }
    }
}
