using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>
/// Decides whether a shuttle with room waits at a kerb for another hail. By the marginal value theorem it should, while
/// riders who could share come faster than it would serve them by going and coming back.
/// </summary>
internal static class Lingering
{
    // One hail is no evidence of a queue, so a kerb is taken to have been watched in vain for this long besides.
    private const double DoubtS = 120;

    // It leaves this long before any promise would be broken.
    private const double MarginS = 5;
    private const int MostDestinations = 8;

    /// <summary>How long the itinerary is worth putting off, if that breaks no promise.</summary>
    public static Duration Worth(
        NodeId kerb, Itinerary itinerary, Outlook outlook, EvidenceTotals seen, RideSettings rides)
    {
        var trips = seen.Trips.Where(trip => trip.Key.From == kerb).ToList();
        var sharing = trips.OrderByDescending(trip => trip.Value).ThenBy(trip => trip.Key.To.Index)
            .Take(MostDestinations).Where(trip => Direct(trip.Key.To).Exists && Fits(trip.Key.To))
            .Sum(trip => trip.Value);
        if (sharing == 0 || ItineraryCheck.Judge(itinerary, outlook) is not (Infeasibility.None, var end))
        {
            return Duration.Zero;
        }

        var rate = seen.Pickups[kerb.Index] / (seen.WatchedS[kerb.Index] + DoubtS) * sharing / trips.Sum(t => t.Value);
        var roundTripS = (end.Time - outlook.Start).Seconds + outlook.Router.Between(end.At, kerb).Cost;
        var spareS = itinerary.Stops.Zip(ItineraryCheck.Arrivals(itinerary, outlook))
            .Min(each => Due(itinerary[each.First.Ride], each.First.Kind) - each.Second)?.Seconds;
        return rate * roundTripS > itinerary.Rides.Count && spareS > MarginS
            ? Duration.FromSeconds(spareS.Value - MarginS)
            : Duration.Zero;

        RouteLeg Direct(NodeId destination) => outlook.Router.Between(outlook.From, destination);

        bool Fits(NodeId destination)
        {
            var limit = rides.LongestRide(outlook.Rules.Pace * Direct(destination).DriveS, outlook.Rules);
            var other = new Ride(default, kerb, destination) { LongestRide = limit };
            return StopOrder.With(itinerary, other.Become(RideState.Assigned).Board(outlook.Now), outlook) is not null;
        }
    }

    private static RosTime? Due(Ride ride, StopKind kind) =>
        kind == StopKind.PickUp ? ride.PickUpBy : ride.BoardedAt + ride.LongestRide;
}
