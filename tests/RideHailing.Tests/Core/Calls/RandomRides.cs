using RideHailing.Core.Calls;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;
using RideHailing.Tests.Faults;

namespace RideHailing.Tests.Core.Calls;

/// <summary>
/// Seeded rides on a grid, and a judge of itineraries that shares no code with the product's. On a grid with free turns
/// a drive's time is its distance along the axes, so this judge needs no router.
/// </summary>
internal sealed class RandomRides(int seed)
{
    private static readonly CampusGraph Grid = FaultFleet.Grid(columns: 5, rows: 4);

    private readonly Random random = new(seed);
    private readonly Router router = Router.ForShuttles(Grid);
    private int rides;

    /// <summary>Null if the stops break a promise, and else what they cost.</summary>
    public static double? Cost(IReadOnlyList<Ride> rides, IEnumerable<PlannedStop> stops, Outlook outlook)
    {
        var (at, timeS, cost) = (Grid[outlook.From.Node].Position, outlook.Start.Seconds, 0.0);
        var since = rides.Where(ride => ride.BoardedAt is not null)
            .ToDictionary(ride => ride, ride => ride.BoardedAt!.Value.Seconds);
        var done = 0;
        foreach (var stop in stops)
        {
            var (ride, there) = (rides.Single(each => each.Id == stop.Ride), Grid[stop.Node].Position);
            var driveS = (Math.Abs(there.X - at.X) + Math.Abs(there.Y - at.Y)) / Grid.Links[0].Spec.SpeedMps;
            (at, timeS) = (there, timeS + driveS);
            var picksUp = stop.Kind == StopKind.PickUp;
            if (stop.Node != (picksUp ? ride.From : ride.To) || since.ContainsKey(ride) == picksUp || IsOverfull()
                || (picksUp ? timeS > ride.PickUpBy!.Value.Seconds
                    : timeS - since[ride] > ride.LongestRide!.Value.Seconds))
            {
                return null;
            }

            var dwellS = picksUp ? outlook.Rules.Boarding.Seconds : outlook.Rules.Alighting.Seconds;
            cost += driveS + dwellS + (picksUp ? timeS : 0.25 * (timeS - Math.Max(0, since[ride])));
            done += picksUp ? 0 : 1;
            _ = picksUp ? since.TryAdd(ride, timeS) : since.Remove(ride);
            timeS += dwellS;
        }

        return done == rides.Count ? cost : null;

        bool IsOverfull() => since.Keys.Count(ride => ride.Party.Wheelchair) is var chairs
            && (chairs > outlook.Rules.WheelchairSpaces
                || since.Keys.Sum(ride => ride.Party.People) - chairs > outlook.Rules.Seats);
    }

    /// <summary>The least cost over every order of the rides' stops.</summary>
    public static double? BruteForce(IReadOnlyList<Ride> rides, Outlook outlook)
    {
        static IEnumerable<IEnumerable<PlannedStop>> Orders(List<PlannedStop> left) => left.Count == 0
            ? [[]]
            : left.DistinctBy(stop => stop.Ride).SelectMany(first =>
                Orders(left.FindAll(stop => stop != first)).Select(rest => rest.Prepend(first)));
        var stops = rides.SelectMany(ride => Itinerary.Empty.Append(ride).Stops).ToList();
        return Orders(stops).Min(order => Cost(rides, order, outlook));
    }

    public Outlook Shuttle(int mostSeats) => new(
        new Approach(Node(), null),
        new RosTime(random.Next(20)),
        router,
        new ServiceRules(1 + random.Next(mostSeats), new(random.Next(11)), new(random.Next(11)), random.Next(2)))
    {
        Now = default,
    };

    /// <summary>A caller or, if it may be, someone who is on board already.</summary>
    public Ride Ride(bool mayBeOnBoard, int slackS = 200)
    {
        var ride = new Ride(new RideId(1, ++rides), Node(), Node())
        {
            Party = new(random.Next(5) == 0 ? 2 : 1, random.Next(6) == 0),
            PickUpBy = new RosTime(30.1 + random.Next(slackS)),
            LongestRide = Duration.FromSeconds(60.1 + random.Next(slackS)),
            Call = new CallTag(0, 0),
        }.Become(RideState.Assigned);
        return mayBeOnBoard && random.Next(3) == 0 ? ride.Board(new RosTime(-random.Next(30))) : ride;
    }

    /// <summary>Shuttles, with as many of some callers as they can take in turn.</summary>
    public List<Carrier> Fleet(int shuttles, int callers)
    {
        var fleet = Enumerable.Range(0, shuttles)
            .Select(i => new Carrier(new Taker($"s{i}", 0), Itinerary.Empty, Shuttle(3), TakesCalls: true)).ToList();
        for (var i = 0; i < callers; i++)
        {
            var which = random.Next(shuttles);
            if (StopOrder.With(fleet[which].Itinerary, Ride(false), fleet[which].Outlook!) is { } longer)
            {
                fleet[which] = fleet[which] with { Itinerary = longer.Itinerary };
            }
        }

        return fleet;
    }

    private NodeId Node() => new(random.Next(Grid.Nodes.Count));
}
