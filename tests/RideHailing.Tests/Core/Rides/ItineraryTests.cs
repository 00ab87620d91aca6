using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using RideHailing.Tests.Core.Fleet;

namespace RideHailing.Tests.Core.Rides;

/// <summary>On a street whose nodes are 20 s apart, with 10 s to get on and 5 s to get off.</summary>
internal sealed class ItineraryTests
{
    private static readonly CampusGraph Street = Campuses.Grid(6);
    private static readonly Ride A = Assigned(1, from: 1, to: 4);
    private static readonly Ride B = Assigned(2, from: 2, to: 3);

    /// <summary>A on, B on, B off, A off.</summary>
    private static readonly Itinerary Shared = Sharing(A, B);

    [Test]
    public void A_ride_never_goes_back_and_ends_only_once()
    {
        var paths = new List<string>();
        void Follow(Ride ride, string path)
        {
            var next = Enum.GetValues<RideState>().Where(state => CanBecome(ride, state)).ToList();
            paths.AddRange(next.Count == 0 ? [path] : []);
            next.ForEach(state => Follow(ride.Become(state), $"{path} {state}"));
        }

        Follow(new Ride(default, default, default), "Asked");

        Assert.That(paths, Is.EquivalentTo(
        [
            "Asked Refused", "Asked Cancelled", "Asked Assigned NoShow",
            "Asked Assigned Refused", "Asked Assigned Cancelled",
            "Asked Assigned OnBoard Done", "Asked Assigned OnBoard Cancelled",
        ]));
    }

    [Test]
    public void A_shared_itinerary_needs_a_seat_for_everyone_who_is_on_board_at_once()
    {
        Assert.That(Judge(Shared, seats: 2), Is.EqualTo((Infeasibility.None, 80 + 30)));
        Assert.That(Judge(Shared, seats: 1).Why, Is.EqualTo(Infeasibility.TooFewSeats));
        Assert.That(Judge(Sharing(A, B with { Party = new(2) }), seats: 2).Why, Is.EqualTo(Infeasibility.TooFewSeats));
        Assert.That(Judge(Itinerary.Empty.Append(A).Append(B), seats: 1), Is.EqualTo((Infeasibility.None, 140 + 30)));
    }

    [TestCase(50, 85, Infeasibility.None)]
    [TestCase(49, 85, Infeasibility.WaitTooLong)]
    [TestCase(50, 84, Infeasibility.RideTooLong)]
    public void Each_riders_limits_count_the_others_stops(double waitOfB, double rideOfA, Infeasibility why) =>
        Assert.That(
            Judge(Sharing(A with { LongestRide = new(rideOfA) }, B with { PickUpBy = new(waitOfB) }), seats: 2).Why,
            Is.EqualTo(why));

    [Test]
    public void A_stop_behind_a_closure_cannot_be_kept()
    {
        var closed = Router.ForShuttles(Street, [Street.Link(3, 4)]);

        Assert.That(
            ItineraryCheck.Judge(Shared, new(default, default, closed, new(2, new(10), new(5)))).Why,
            Is.EqualTo(Infeasibility.NoRoute));
    }

    [Test]
    public void A_shuttle_makes_its_stops_in_order_and_comes_free_at_the_last()
    {
        var shuttle = new DrivenShuttle(Street, 0);
        shuttle.Agent.Resume(
            Duty.None with { Itinerary = Itinerary.Empty.Append(A).Append(B) }, new RosTime(shuttle.NowS));
        shuttle.Run(12);
        var (promised, freeS) = (shuttle.Agent.Status.ReadyAt, shuttle.NowS + shuttle.Agent.Status.ReadyInS);

        var stands = new List<(Activity, double)>();
        while (shuttle.Activity != Activity.Idle && shuttle.NowS < 600)
        {
            shuttle.Run(1);
            shuttle.Agent.Meet(onBoard: true, new RosTime(shuttle.NowS));
            stands.AddRange(shuttle.Activity is Activity.Boarding or Activity.Alighting
                ? [(shuttle.Activity, shuttle.Position.X)]
                : []);
        }

        Assert.That(stands.Distinct(), Is.EqualTo(
            [(Activity.Boarding, 100), (Activity.Alighting, 400),
                (Activity.Boarding, 200), (Activity.Alighting, 300)]));
        Assert.That(promised, Is.EqualTo(new NodeId(3)));
        Assert.That(shuttle.NowS, Is.EqualTo(freeS).Within(4));
    }

    [Test]
    public void Each_hail_makes_a_ride_of_its_own_that_keeps_its_identity_through_a_restart()
    {
        var shuttle = new DrivenShuttle(Street, 0);
        shuttle.Agent.Hail(new(1), new RosTime(shuttle.NowS));
        var first = shuttle.Agent.Duty.Itinerary.Rides.Single();
        shuttle.Run(60);
        shuttle.Agent.Hail(new(3), new RosTime(shuttle.NowS));
        var second = shuttle.Agent.Duty.Itinerary.Rides.Single();

        var restarted = new ShuttleAgent("a", run: 2, Street, new());
        restarted.Resume(shuttle.Agent.Duty, new RosTime(shuttle.NowS));

        Assert.That(second.Id, Is.Not.EqualTo(first.Id));
        Assert.That((second.From, second.State), Is.EqualTo((new NodeId(1), RideState.OnBoard)));
        Assert.That(restarted.Duty.Itinerary.Rides, Is.EqualTo([second]));
    }

    private static Ride Assigned(int number, int from, int to) =>
        new Ride(new RideId(7, number), new NodeId(from), new NodeId(to)).Become(RideState.Assigned);

    private static Itinerary Sharing(Ride outer, Ride inner)
    {
        var stops = Itinerary.Empty.Append(outer).Append(inner).Stops;
        return new([outer, inner], [stops[0], stops[2], stops[3], stops[1]]);
    }

    private static (Infeasibility Why, double EndS) Judge(Itinerary itinerary, int seats)
    {
        var rules = new ServiceRules(seats, Duration.FromSeconds(10), Duration.FromSeconds(5));
        var (why, end) = ItineraryCheck.Judge(itinerary, new(default, default, Router.ForShuttles(Street), rules));
        return (why, end.Time.Seconds);
    }

    private static bool CanBecome(Ride ride, RideState state)
    {
        try
        {
            return ride.Become(state).State == state;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }
}
