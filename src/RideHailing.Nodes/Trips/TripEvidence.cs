using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Service;

namespace RideHailing.Nodes.Trips;

/// <summary>
/// Past trips as the evidence that a fleet would hold if it had watched every stop and carried every customer. Trips
/// say nothing of walkers, so only the links that riders count on get a window, without which they would have no rate.
/// </summary>
internal static class TripEvidence
{
    // Rides are kept by source. All imports share one, so the same trips never count twice.
    private const uint Source = 0x7219_0000;

    /// <summary>A page for each hour, in order.</summary>
    /// <param name="campus">The map.</param>
    /// <param name="trips">The trips. Those that are not servable, or not in a known time, are passed over.</param>
    /// <param name="known">The times in which there was no other trip.</param>
    public static List<PageCells> Of(CampusGraph campus, IEnumerable<Trip> trips, OpenTimes known)
    {
        var (walks, drives) = (Router.ForWalkers(campus), Router.ForShuttles(campus));
        var rides = new Dictionary<long, List<Cell>>();
        var links = new SortedSet<ushort>();
        var counts = trips.Where(trip => trip.IsServable && known.Contains(trip.TimeS))
            .CountBy(trip => (Hour: (long)Math.Floor(trip.TimeS / 3600), From: trip.From!.Value, To: trip.To!.Value));
        foreach (var ((hour, from, to), count) in counts.OrderBy(each => each.Key.From.Index))
        {
            if (walks.From(from).LinksTo(to).Concat(drives.From(from).LinksTo(to)).FirstOrDefault() is { } first)
            {
                var link = (ushort)first.Id.Index;
                links.Add(link);
                rides.TryAdd(hour, []);
                rides[hour].Add(
                    new Cell(Source, link, (ushort)to.Index, ushort.CreateSaturating(count), 0, CellKind.Ride, 0));
            }
        }

        var hours = known.Spans.SelectMany(LocalClock.Utc.HoursIn).Select(hour => hour.Span)
            .GroupBy(span => (long)Math.Floor(span.From / 3600));
        return [.. hours.Select(hour => PageOf(hour.Key, hour, rides.GetValueOrDefault(hour.Key) ?? []))];

        PageCells PageOf(long hour, IEnumerable<Interval> open, List<Cell> ridden)
        {
            var windowDs = (ushort)Math.Round(10 * open.Sum(span => span.To - span.From));
            return new PageCells(new PageId(Hourly: true, hour),
            [
                .. links.Select(link => new Cell(0, link, 0, 0, windowDs, CellKind.Link, 0)),
                .. campus.Stops.Select(stop => new Cell(0, (ushort)stop.Index, 0, 0, windowDs, CellKind.Kerb, 0)),
                .. ridden.OrderBy(cell => cell.Key),
            ]);
        }
    }
}
