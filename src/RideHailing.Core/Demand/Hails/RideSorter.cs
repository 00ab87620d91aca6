using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// Finds the pick-ups that are not plain arrivals during a watch. A shuttle that comes to a kerb records a whole
/// patience as watched, but takes only the first in line. If the watch ends with that ride, and no more than a patience
/// of it lies since the ride before, all that is known is that at least one customer came in that time.
/// </summary>
internal readonly struct RideSorter(CampusGraph campus, Ledger ledger, double patienceS)
{
    // A shuttle is in range for about this long before it has stopped and has its rider.
    private const double StoppingS = 5;

    /// <summary>Those of a minute's page.</summary>
    public List<(NodeId Kerb, KerbRides Rides)> In(Page page)
    {
        var found = new List<(NodeId Kerb, KerbRides Rides)>();
        var queues = new List<(NodeId Kerb, long Slot)>();
        foreach (var cell in page.Cells)
        {
            if (cell.Kind != CellKind.Ride)
            {
                continue;
            }

            var (kerb, slot) = (campus.Links[cell.Subject].From, (page.Id.Number * Cell.SlotsPerMinute) + cell.Slot);

            // A shuttle that brakes for a hail is no longer free, so its watch can end in the slot before.
            if (WatchedS(kerb, slot) == 0 && WatchedS(kerb, slot - 1) == 0)
            {
                found.Add((kerb, new(0, 0, Unwatched: cell.Count)));
            }
            else if (!queues.Contains((kerb, slot)) && FormedS(kerb, slot) is > 0 and var formedS)
            {
                queues.Add((kerb, slot));
                found.Add((kerb, new(Queues: 1, formedS, 0)));
            }
        }

        return found;
    }

    /// <summary>Zero unless the ride was taken from a queue.</summary>
    private double FormedS(NodeId kerb, long slot)
    {
        var formedS = WatchedS(kerb, slot);
        if (formedS == Cell.SlotS && WatchedS(kerb, slot + 1) > 0)
        {
            return 0;
        }

        for (var earlier = slot - 1; formedS <= patienceS + StoppingS; earlier--)
        {
            var watchedS = WatchedS(kerb, earlier);
            if (HasRide(kerb, earlier))
            {
                return formedS + (watchedS / 2);
            }

            formedS += watchedS;
            if (watchedS < Cell.SlotS && (earlier < slot - 1 || formedS > watchedS))
            {
                break;
            }
        }

        return formedS <= patienceS + StoppingS ? formedS : 0;
    }

    private double WatchedS(NodeId kerb, long slot) =>
        CellsOf(slot, CellKind.Kerb, kerb.Index) is [var cell] ? cell.WindowDs / 10.0 : 0;

    private bool HasRide(NodeId kerb, long slot)
    {
        foreach (var link in campus.Outgoing(kerb))
        {
            if (!CellsOf(slot, CellKind.Ride, link.Id.Index).IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    private ReadOnlySpan<Cell> CellsOf(long slot, CellKind kind, int subject)
    {
        var minute = (long)Math.Floor((double)slot / Cell.SlotsPerMinute);
        return ledger.Find(new PageId(Hourly: false, minute)) is { } page
            ? page.About(kind, subject, (int)(slot - (minute * Cell.SlotsPerMinute)))
            : [];
    }
}
