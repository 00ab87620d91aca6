using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Rides;

/// <summary>The one judge of whether an itinerary can be kept. It depends on nothing but its arguments.</summary>
internal static class ItineraryCheck
{
    /// <summary>The first promise that it would break, and when the shuttle would be free if it breaks none.</summary>
    /// <param name="itinerary">The itinerary.</param>
    /// <param name="from">Where the shuttle can first choose its way.</param>
    /// <param name="start">When it is there.</param>
    /// <param name="router">Its routes. They are timed by their links, since a turn's price is not a time.</param>
    /// <param name="rules">Its seats, and how long it stands.</param>
    public static (Infeasibility Why, RosTime End) Judge(
        Itinerary itinerary, Approach from, RosTime start, Router router, ServiceRules rules)
    {
        var onBoard = itinerary.Rides.Where(ride => ride.State == RideState.OnBoard)
            .ToDictionary(ride => ride, ride => ride.BoardedAt ?? start);
        var time = start;
        foreach (var stop in itinerary.Stops)
        {
            if (onBoard.Keys.Sum(ride => ride.Party) > rules.Seats)
            {
                return (Infeasibility.TooFewSeats, time);
            }

            var routes = router.From(from);
            if (!routes.Reaches(stop.Node))
            {
                return (Infeasibility.NoRoute, time);
            }

            time += Duration.FromSeconds(routes.LinksTo(stop.Node).Sum(link => link.DriveS));
            from = new Approach(stop.Node, routes.ArrivalAt(stop.Node) ?? from.By);
            if (Serve(stop.Kind, itinerary[stop.Ride], time, onBoard) is not Infeasibility.None and var why)
            {
                return (why, time);
            }

            time += rules.Dwell(stop.Kind);
        }

        return (Infeasibility.None, time);
    }

    private static Infeasibility Serve(StopKind kind, Ride ride, RosTime time, Dictionary<Ride, RosTime> boardedAt)
    {
        if (kind == StopKind.PickUp)
        {
            boardedAt[ride] = time;
            return time > ride.PickUpBy ? Infeasibility.WaitTooLong : Infeasibility.None;
        }

        boardedAt.Remove(ride, out var since);
        return time - since > ride.LongestRide ? Infeasibility.RideTooLong : Infeasibility.None;
    }
}
