using RideHailing.Core.Calls;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Core.Rides;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;
using RideHailing.Simulation.World;
using RideHailing.Tests.Faults;

namespace RideHailing.Tests.Core.Calls;

/// <summary>A street of eleven nodes 50 m apart, with a shuttle at each end that moves only for riders.</summary>
internal sealed class CallTests
{
    private FaultFleet fleet;

    private FaultHost West => fleet.Shuttles[0];

    private FaultHost East => fleet.Shuttles[1];

    private FaultHost Leader => fleet.Coordinators.Single(host => host.Leading);

    [SetUp]
    public void Start()
    {
        var catalog = PlannerCatalog.BuiltIn.With("still", () => new StillPlanner());
        fleet = new FaultFleet(seed: 1, shuttles: 2, coordinators: 2, FaultFleet.Grid(columns: 11, rows: 1))
        {
            Settings = new()
            {
                Planner = new() { Name = "still", Catalog = catalog },
                Shuttle = new() { Seats = 3, WheelchairSpaces = 1 },
                Vehicle = VehicleSettings.Point,
            },
        };
        West.Vehicle = new PointVehicle(new Pose(new Point(0, 0), 0));
        East.Vehicle = new PointVehicle(new Pose(new Point(500, 0), Math.PI));
        fleet.Started().Run(10);
    }

    [Test]
    public void The_nearer_shuttle_comes_when_it_said_and_takes_the_caller_there()
    {
        var id = Call(3, 6);
        var (promised, askedS) = (Status(id), fleet.NowS);
        Assert.That((promised.Stage, promised.Shuttle), Is.EqualTo((CallStage.Coming, West.Name)));
        Assert.That(promised.FromNode, Is.EqualTo(40));

        Until(id, CallStage.Here);
        Assert.That(fleet.NowS - askedS, Is.EqualTo(promised.NextInS).Within(3));
        Assert.That(West.Agent!.Meet(onBoard: true, West.Now));
        Until(id, CallStage.OnBoard);
        Assert.That(Leader.Coordinator!.Desk.Cancel(id, Leader.Now), Is.False);
        Until(id, CallStage.Arrived);

        Assert.That(West.Vehicle!.Pose.Position.X, Is.EqualTo(300).Within(3));
        Assert.That((West.Agent.Status.Riders, West.Agent.Status.EmptyM), Is.EqualTo((1, 150.0)).Within(3));
    }

    [TestCase(4, false)]
    [TestCase(5, true)]
    public void A_party_that_fits_no_shuttle_is_told_no_at_once(int people, bool wheelchair) =>
        Assert.That(Ask(3, 6, new Party(people, wheelchair)).Refusal, Is.EqualTo(Refusal.NoShuttle));

    [Test]
    public void A_wheelchair_takes_its_space_and_no_seat() =>
        Assert.That(Status(Call(3, 6, new Party(4, Wheelchair: true))).Stage, Is.EqualTo(CallStage.Coming));

    [Test]
    public void A_cancelled_call_stops_the_shuttle()
    {
        var id = Call(4, 6);
        fleet.Run(5);

        Assert.That(Leader.Coordinator!.Desk.Cancel(id, Leader.Now));
        fleet.Run(2);

        Assert.That((West.Agent!.Duty.Itinerary.IsEmpty, West.Agent.Drive), Is.EqualTo((true, (object?)null)));
    }

    [Test]
    public void A_caller_who_does_not_come_is_waited_for_a_minute()
    {
        var id = Call(1, 6);
        Until(id, CallStage.Here);

        Assert.That(Until(id, CallStage.NoShow), Is.EqualTo(60).Within(2));
        Assert.That(West.Agent!.Status is { Free: true, Riders: 0 });
    }

    [Test]
    public void The_callers_of_a_shuttle_that_loses_its_pose_go_to_another()
    {
        var id = Call(4, 6);

        West.Sensing = false;

        Until(id, CallStage.Here);
        Assert.That((Status(id).Shuttle, West.Agent!.Duty.Itinerary.IsEmpty), Is.EqualTo((East.Name, true)));
    }

    [Test]
    public void A_silent_shuttle_keeps_its_caller_who_is_told_of_it_and_in_the_end_told_no()
    {
        var id = Call(4, 6);

        West.Kill();
        fleet.Run(10);

        Assert.That(Status(id).Message, Does.Contain("out of contact"));
        Until(id, CallStage.Refused);
        Assert.That(East.Agent!.Status.EmptyM, Is.Zero);
        West.Start();
        fleet.Run(3);
        Assert.That(West.Agent!.Duty.Itinerary.IsEmpty);
    }

    [Test]
    public void A_closed_street_ends_the_call_that_it_cuts_off_and_delays_no_other()
    {
        East.Kill();
        fleet.Run(10);
        var (near, far) = (Call(2, 3), Call(4, 7));

        Leader.SetClosed(fleet.Campus.FindLink(new NodeId(5), new NodeId(6))!.Id, closed: true);

        Assert.That(Until(far, CallStage.Refused), Is.LessThan(5));
        Assert.That(Status(far).Message, Does.Contain("no shuttle is coming").And.Contain("No open street"));
        Until(near, CallStage.Here);
    }

    [Test]
    public void A_ride_outlives_its_shuttles_restart_and_both_coordinators([Values] bool theirStoresAreLost)
    {
        var id = Call(4, 6);

        fleet.Hosts.ForEach(host => host.Kill());
        fleet.Coordinators.FindAll(_ => theirStoresAreLost).ForEach(host => host.Disk.Wipe());
        fleet.Started().Run(10);

        Until(id, CallStage.Here);
    }

    [Test]
    public void A_coordinator_that_starts_with_its_store_locked_takes_up_its_calls_once_it_can_read_them()
    {
        var (id, desk) = (Call(4, 6), Leader);
        fleet.Run(3);

        fleet.Hosts.ForEach(host => host.Kill());
        desk.Disk.Locked = true;
        desk.Start();
        fleet.Run(10);
        desk.Disk.Locked = false;
        fleet.Run(15);

        Assert.That(Status(id).Stage, Is.EqualTo(CallStage.Coming));
    }

    [Test]
    public void A_shuttle_that_cannot_store_a_ride_promises_none_and_is_passed_over()
    {
        West.Disk.Full = true;
        var promisers = new HashSet<string>();
        Leader.Coordinator!.Desk.Book.Changed += call =>
            promisers.UnionWith(call.State == RideState.Assigned ? [call.Holder!.Value.Name] : []);

        Call(1, 6);
        Call(1, 6);

        Assert.That(promisers, Is.EqualTo([East.Name]));
    }

    [Test]
    public void A_hail_is_taken_on_the_way_while_there_is_room()
    {
        var agent = West.Agent!;
        Assert.That(agent.Hail(new NodeId(3), West.Now), Is.EqualTo(HailAnswer.Accepted));
        fleet.Run(35);

        Assert.That(agent.Hail(new NodeId(9), West.Now, new Party(3)), Is.EqualTo(HailAnswer.Occupied));
        Assert.That(agent.Hail(new NodeId(9), West.Now, new Party(4)), Is.EqualTo(HailAnswer.TooMany));
        Assert.That(agent.Hail(new NodeId(9), West.Now), Is.EqualTo(HailAnswer.Accepted));
        Assert.That(agent.Duty.Itinerary.Stops.Select(stop => stop.Node.Index), Is.EqualTo([3, 9]));
        fleet.RunUntil(() => West.Vehicle!.Pose.Position.X > 380, 200);
        Assert.That(agent.Duty.Itinerary.Rides, Has.One.Items);
    }

    [Test]
    public void A_hail_is_refused_if_it_would_make_a_caller_late()
    {
        East.Kill();
        fleet.Run(10);
        Call(10, 9, new Party(3));
        fleet.RunUntil(() => West.Vehicle!.Pose.Position.X > 440, 200);

        Assert.That(West.Agent!.Hail(new NodeId(0), West.Now), Is.EqualTo(HailAnswer.Promised));
        Assert.That(West.Agent.Hail(new NodeId(10), West.Now), Is.EqualTo(HailAnswer.Accepted));
    }

    [Test]
    public void A_corrected_destination_is_driven_to_and_shown_to_the_caller()
    {
        var id = Call(1, 6);
        Until(id, CallStage.Here);
        Assert.That(West.Agent!.Redirect(id, new NodeId(8), West.Now), Is.Null);
        West.Agent.Meet(onBoard: true, West.Now);

        Assert.That(West.Agent.Redirect(id, new NodeId(8), West.Now), Is.EqualTo(HailAnswer.Accepted));

        Until(id, CallStage.Arrived);
        Assert.That((Status(id).ToNode, West.Vehicle!.Pose.Position.X), Is.EqualTo((90, 400.0)).Within(3));
    }

    [TestCase(0, 10)]
    [TestCase(40, 70)]
    public void A_shuttle_with_room_lingers_only_at_a_kerb_that_is_known_to_be_busy(int earlierRiders, double standS)
    {
        var agent = West.Agent!;
        for (var i = 0; i < earlierRiders; i++)
        {
            agent.CountRide(new Ride(default, new NodeId(0), new NodeId(9)), West.Now);
        }

        fleet.Run(10);
        agent.Hail(new NodeId(9), West.Now);

        Assert.That(fleet.RunUntil(() => agent.Status.Activity == Activity.Riding, 200), Is.EqualTo(standS).Within(1));
    }

    private CallRecord Ask(int from, int to, Party? party = null) =>
        Leader.Coordinator!.Desk.Ask(new NodeId(from), new NodeId(to), party ?? Party.One, 0, Leader.Now);

    private RideId Call(int from, int to, Party? party = null)
    {
        var id = Ask(from, to, party).Id;
        var limit = CallDesk.AnswerWithin + Duration.FromSeconds(1);
        Assert.That(fleet.RunUntil(() => Status(id).Stage != CallStage.Finding, limit.Seconds), Is.Not.Null);
        return id;
    }

    private CallStatus Status(RideId id) => Leader.Coordinator!.Desk.Book.Find(id) is { } call
        ? CallWords.Of(call, Leader.Coordinator, Leader.Now)
        : CallWords.Unknown;

    private double Until(RideId id, CallStage stage) => fleet.RunUntil(() => Status(id).Stage == stage, 600)
        ?? throw new AssertionException($"It never was {stage}: {Status(id)}");

    private sealed class StillPlanner : IPlanner
    {
        public IReadOnlyList<Goal?> Plan(FleetSnapshot fleet) => new Goal?[fleet.Shuttles.Count];
    }
}
