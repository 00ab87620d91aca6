using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Rides;

/// <summary>The one judge of whether an itinerary can be kept. It depends on nothing but its arguments.</summary>
internal static class ItineraryCheck
{
    // What a second of a rider's wait, and of their ride, costs in seconds of a shuttle's time.
    private const double WaitPrice = 1;
    private const double RidePrice = 0.25;

    /// <summary>The first promise that it would break, and how it ends if it breaks none.</summary>
    public static (Infeasibility Why, Progress End) Judge(Itinerary itinerary, Outlook outlook)
    {
        var progress = Begin(itinerary.Rides, outlook);
        var why = outlook.Rules.Holds(progress.Seats, progress.Wheelchairs)
            ? Infeasibility.None
            : Infeasibility.TooFewSeats;
        Span<RosTime> boarded = stackalloc RosTime[itinerary.Rides.Count];
        for (var i = 0; i < itinerary.Stops.Count && why == Infeasibility.None; i++)
        {
            var ride = itinerary.IndexOf(itinerary.Stops[i].Ride);
            why = Step(ref progress, itinerary.Stops[i], itinerary.Rides[ride], ref boarded[ride], outlook);
        }

        return (why == Infeasibility.None ? Finish(progress, outlook) : why, progress);
    }

    /// <summary>Whether the shuttle has charge enough for all this, and to reach a charger afterwards.</summary>
    public static Infeasibility Finish(Progress end, Outlook outlook) =>
        outlook.Charge?.Allows(end.DrivenM, end.At, outlook.Router) == false
            ? Infeasibility.TooLittleCharge
            : Infeasibility.None;

    /// <summary>Whether the battery allows a drive through some nodes, and then on to a charger.</summary>
    public static bool Affords(IEnumerable<NodeId> nodes, Outlook outlook)
    {
        var way = new Itinerary([], [.. nodes.Select(node => new PlannedStop(StopKind.DropOff, node, default))]);
        return Finish(End(way, outlook), outlook) == Infeasibility.None;
    }

    /// <summary>Where its driving ends and how far that is, whatever promises are broken on the way.</summary>
    public static Progress End(Itinerary itinerary, Outlook outlook)
    {
        var progress = Begin(itinerary.Rides, outlook);
        foreach (var stop in itinerary.Stops)
        {
            Drive(ref progress, stop.Node, outlook);
        }

        return progress;
    }

    /// <summary>When the shuttle reaches each stop, late or not. The list ends where there is no route.</summary>
    public static List<RosTime> Arrivals(Itinerary itinerary, Outlook outlook)
    {
        var progress = Begin(itinerary.Rides, outlook);
        var arrivals = new List<RosTime>();
        foreach (var stop in itinerary.Stops)
        {
            if (!Drive(ref progress, stop.Node, outlook))
            {
                break;
            }

            arrivals.Add(progress.Time);
            progress.Time += outlook.Rules.Dwell(stop.Kind);
        }

        return arrivals;
    }

    public static Progress Begin(IReadOnlyList<Ride> rides, Outlook outlook)
    {
        var progress = new Progress { At = outlook.From, Time = outlook.Start };
        for (var i = 0; i < rides.Count; i++)
        {
            progress.Load(rides[i].Party, rides[i].State == RideState.OnBoard ? 1 : 0);
        }

        return progress;
    }

    /// <summary>Drives to a stop and makes it.</summary>
    /// <param name="progress">How things stand before, and then after.</param>
    /// <param name="stop">The stop.</param>
    /// <param name="ride">Its ride.</param>
    /// <param name="boarded">Set at the ride's pick-up, and read at its drop-off.</param>
    /// <param name="outlook">The shuttle.</param>
    public static Infeasibility Step(
        ref Progress progress, PlannedStop stop, Ride ride, ref RosTime boarded, Outlook outlook)
    {
        var picksUp = stop.Kind == StopKind.PickUp;
        var since = picksUp ? outlook.Now : ride.State == RideState.OnBoard ? ride.BoardedAt ?? outlook.Start : boarded;
        var due = picksUp ? ride.PickUpBy : since + ride.LongestRide;
        var late = picksUp ? Infeasibility.WaitTooLong : Infeasibility.RideTooLong;
        progress.Load(ride.Party, picksUp ? 1 : -1);
        if (picksUp && !outlook.Rules.Holds(progress.Seats, progress.Wheelchairs))
        {
            return Infeasibility.TooFewSeats;
        }

        // A straight line often settles it, and spares a search for routes.
        if (progress.Time + Duration.FromSeconds(outlook.Router.LeastS(progress.At.Node, stop.Node)) > due)
        {
            return late;
        }

        if (!Drive(ref progress, stop.Node, outlook))
        {
            return Infeasibility.NoRoute;
        }

        var dwell = outlook.Rules.Dwell(stop.Kind);
        var isLate = progress.Time > due;
        var spent = progress.Time - (since < outlook.Now ? outlook.Now : since);
        progress.Cost += dwell.Seconds + ((picksUp ? WaitPrice : RidePrice) * spent.Seconds);
        boarded = picksUp ? progress.Time : boarded;
        progress.Time += dwell;
        return isLate ? late : Infeasibility.None;
    }

    private static bool Drive(ref Progress progress, NodeId to, Outlook outlook)
    {
        if (progress.At.Node == to)
        {
            return true;
        }

        var leg = outlook.Router.Between(progress.At, to);
        if (leg.Exists)
        {
            progress.Time += Duration.FromSeconds(outlook.Rules.Pace * leg.DriveS);
            progress.Cost += leg.Cost;
            progress.DrivenM += outlook.Charge is null ? 0 : leg.LengthM;
            progress.At = new Approach(to, leg.Arrival);
        }

        return leg.Exists;
    }

    /// <summary>How things stand part of the way through an itinerary.</summary>
    internal record struct Progress
    {
        public Approach At { get; set; }

        public RosTime Time { get; set; }

        /// <summary>The shuttle's time and the priced time of its riders so far, in seconds.</summary>
        public double Cost { get; set; }

        /// <summary>Counted only for a shuttle with a battery.</summary>
        public double DrivenM { get; set; }

        public int Seats { get; private set; }

        public int Wheelchairs { get; private set; }

        public void Load(Party party, int times)
        {
            Seats += times * party.Seats;
            Wheelchairs += times * party.Wheelchairs;
        }
    }
}
