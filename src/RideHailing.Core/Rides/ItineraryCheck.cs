using RideHailing.Core.Campus;

namespace RideHailing.Core.Rides;

/// <summary>The one judge of whether an itinerary can be kept. It depends on nothing but its arguments.</summary>
internal static class ItineraryCheck
{
    /// <summary>The first promise that it would break, and when the shuttle would be free if it breaks none.</summary>
    /// <param name="itinerary">The itinerary.</param>
    /// <param name="from">Where the shuttle can first choose its way.</param>
    /// <param name="startS">When it is there.</param>
    /// <param name="router">Its routes. They are timed by their links, since a turn's price is not a time.</param>
    /// <param name="rules">Its seats, and how long it stands.</param>
    public static (Infeasibility Why, double EndS) Judge(
        Itinerary itinerary, Approach from, double startS, Router router, ServiceRules rules)
    {
        var onBoard = itinerary.Rides.Where(ride => ride.State == RideState.OnBoard)
            .ToDictionary(ride => ride, ride => ride.BoardedS ?? startS);
        var timeS = startS;
        foreach (var stop in itinerary.Stops)
        {
            if (onBoard.Keys.Sum(ride => ride.Party) > rules.Seats)
            {
                return (Infeasibility.TooFewSeats, timeS);
            }

            var routes = router.From(from);
            if (!routes.Reaches(stop.Node))
            {
                return (Infeasibility.NoRoute, timeS);
            }

            timeS += routes.LinksTo(stop.Node).Sum(link => link.DriveS);
            from = new Approach(stop.Node, routes.ArrivalAt(stop.Node) ?? from.By);
            if (Serve(stop.Kind, itinerary[stop.Ride], timeS, onBoard) is not Infeasibility.None and var why)
            {
                return (why, timeS);
            }

            timeS += rules.DwellS(stop.Kind);
        }

        return (Infeasibility.None, timeS);
    }

    private static Infeasibility Serve(StopKind kind, Ride ride, double timeS, Dictionary<Ride, double> boardedS)
    {
        if (kind == StopKind.PickUp)
        {
            boardedS[ride] = timeS;
            return timeS > ride.PickUpByS ? Infeasibility.WaitTooLong : Infeasibility.None;
        }

        boardedS.Remove(ride, out var sinceS);
        return timeS - sinceS > ride.LongestRideS ? Infeasibility.RideTooLong : Infeasibility.None;
    }
}
