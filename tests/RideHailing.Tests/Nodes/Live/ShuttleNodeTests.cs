using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using static RideHailing.Tests.Nodes.Live.StreetFleet;

namespace RideHailing.Tests.Nodes.Live;

internal sealed class ShuttleNodeTests
{
    // Where a car stands before the street's east end.
    private const double StopLineX = 173.5;

    // A stop by goal_pose lies as far ahead as a vehicle at 4 m/s needs to react and brake.
    private const double StoppingM = 11.5;

    private StreetFleet fleet;
    private ShuttleNode shuttle;
    private Street street;

    private Activity Activity => shuttle.Agent.Status.Activity;

    private EvidenceTotals Seen => EvidenceTotals.Of(Street.Campus, shuttle.Fleet.Ledger);

    [SetUp]
    public void Start()
    {
        fleet = new StreetFleet();
        (shuttle, street) = fleet.AddShuttle("a", x: 30);
        fleet.Run(2);
    }

    [TearDown]
    public void Stop() => fleet.Dispose();

    [Test]
    public void A_best_effort_tracker_is_heard_and_gives_the_true_rate()
    {
        fleet.Run(200);

        Assert.That(60 * Seen.Walkers[0] / Seen.WindowS[0], Is.EqualTo(6).Within(15).Percent);
        Assert.That(Seen.Walkers[1], Is.Zero);
        Assert.That(Diagnostic(shuttle.Diagnostics, "tracker tracks").Message, Does.Contain("10.0 Hz"));
    }

    [Test]
    public void A_tracker_that_falls_silent_is_reported_and_adds_no_window()
    {
        street.Tracking = false;
        fleet.Run(20);
        var before = Seen.WindowS.Sum();

        fleet.Run(60);

        Assert.That(Seen.WindowS.Sum(), Is.EqualTo(before));
        Assert.That(Diagnostic(shuttle.Diagnostics, "tracker tracks").Level, Is.EqualTo(DiagnosticLevel.Error));
        Assert.That(fleet.Graph.Log, Does.Contain("/a/tracks has been silent"));
    }

    [Test]
    public void The_diagnostics_tally_the_people_and_estimate_the_footprint()
    {
        street.Parked = true;

        fleet.Run(200);

        var people = Diagnostic(shuttle.Diagnostics, "people");
        var values = people.Values.ToDictionary(each => each.Key, each => each.Value);
        Assert.That(people.Level, Is.EqualTo(DiagnosticLevel.Ok), people.Message);
        Assert.That(int.Parse(values["counted"]), Is.EqualTo(Seen.Walkers.Sum()).Within(1).And.GreaterThan(20));
        Assert.That((values["seen"], values["standing"]), Is.EqualTo((values["counted"], "0")));
        Assert.That(values["footprint"], Does.StartWith("-p 'tracks.range_m:=[20.0]'"));
    }

    [Test]
    public void An_overstated_range_is_a_warning_that_gives_the_real_one()
    {
        var node = fleet.Graph.Add(new NodeName("twin", "a", [new("/tf", "tf")]), useSimTime: true);
        var twin = new ShuttleNode(node, Street.Campus, new() { Perception = new() { RangesM = [45] } });

        fleet.Run(150);

        var people = Diagnostic(twin.Diagnostics, "people");
        Assert.That(people.Level, Is.EqualTo(DiagnosticLevel.Warn));
        Assert.That(people.Message, Does.Contain("45 m").And.Contain("tracks.range_m:=[20.0]"));
    }

    [Test]
    public void A_tracker_that_is_silent_when_empty_adds_window_while_it_has_a_publisher([Values] bool isPublished)
    {
        var node = fleet.Graph.Add(new NodeName("twin", "a", [new("/tf", "tf")]), useSimTime: true);
        var settings = new ShuttleNodeSettings { Perception = new() { Topics = ["quiet"], SilentWhenEmpty = true } };
        var twin = new ShuttleNode(node, Street.Campus, settings);
        var tracker = fleet.Graph.Add(new NodeName("tracker"));
        var tracks = tracker.Advertise<TrackedObjects>("/a/quiet", Qos.SensorData);
        fleet.Run(2);
        tracks.Publish(new TrackedObjects(new(Time.FromSeconds(fleet.NowS), "map"), []));
        fleet.Run(0.2);
        if (!isPublished)
        {
            fleet.Graph.Remove(tracker);
        }

        fleet.Run(60);

        var looks = twin.Agent.Observer.Watches.Select(watch => watch.Looks).DefaultIfEmpty().Max();
        Assert.That(looks, isPublished ? Is.InRange(45, 60) : Is.Zero);
        Assert.That(
            Diagnostic(twin.Diagnostics, "tracker quiet").Level,
            Is.EqualTo(isPublished ? DiagnosticLevel.Ok : DiagnosticLevel.Error));
    }

    [Test]
    public void A_track_topic_that_is_absent_or_of_another_type_is_reported_with_the_cause()
    {
        var settings = new ShuttleNodeSettings { Perception = new() { Topics = ["lidar", "camera"] } };
        var blind = new ShuttleNode(fleet.Graph.Add(new NodeName("shuttle", "b")), Street.Campus, settings);
        fleet.Graph.Probe.Advertise<BoolMessage>("/b/camera", Qos.Default);

        fleet.Run(2);

        Assert.That(Diagnostic(blind.Diagnostics, "tracker lidar").Message, Is.EqualTo("Nothing publishes /b/lidar."));
        Assert.That(Diagnostic(blind.Diagnostics, "tracker camera").Message, Does.Contain("is std_msgs/msg/Bool"));
        Assert.That(Diagnostic(blind.Diagnostics, "pose").Level, Is.EqualTo(DiagnosticLevel.Error));
    }

    [Test]
    public void Poses_on_another_clock_point_to_use_sim_time()
    {
        var node = fleet.Graph.Add(new NodeName("twin", "a", [new("/tf", "tf")]), useSimTime: false);
        var twin = new ShuttleNode(node, Street.Campus, new ShuttleNodeSettings());

        fleet.Run(2);

        Assert.That(Diagnostic(twin.Diagnostics, "pose").Message, Does.Contain("use_sim_time"));
    }

    [Test]
    public void When_the_clock_jumps_back_the_shuttle_goes_on_counting_and_driving()
    {
        fleet.Run(30);
        var before = Seen.Walkers.Sum();

        fleet.NowS = 905;
        fleet.Run(60);

        Assert.That(Seen.Walkers.Sum() - before, Is.InRange(5, 9));
        Assert.That(Seen.WindowS, Has.All.InRange(0, 160));
        Assert.That(Diagnostic(shuttle.Diagnostics, "pose").Level, Is.EqualTo(DiagnosticLevel.Ok));
        Assert.That(Request(30).Success);
        fleet.RunUntil(() => Activity == Activity.Alighting);
        Assert.That(street.X, Is.EqualTo(120).Within(3));
        Assert.That(shuttle.Node.Dropped, Is.Empty);
    }

    [Test]
    public void It_does_not_move_off_while_a_rider_is_boarding()
    {
        var door = fleet.Graph.Probe.Advertise<BoolMessage>("/a/boarding", Qos.Default);
        fleet.Graph.Probe.Advertise<HailMessage>("/a/hail", Qos.Default).Publish(new(40));
        fleet.Run(9);
        Assert.That((Activity, street.X), Is.EqualTo((Activity.Boarding, 30)));

        door.Publish(new(true));
        fleet.Run(60);
        Assert.That((Activity, street.X), Is.EqualTo((Activity.Boarding, 30)));

        door.Publish(new(false));
        fleet.RunUntil(() => Activity == Activity.Alighting);
        Assert.That(street.X, Is.EqualTo(StopLineX).Within(2));
        Assert.That(street.Goals.Select(goal => goal.Header.FrameId), Has.All.EqualTo("map"));
    }

    [TestCase(true, DiagnosticLevel.Ok)]
    [TestCase(false, DiagnosticLevel.Error)]
    public void A_door_that_cannot_be_heard_is_reported(bool reliable, DiagnosticLevel level)
    {
        fleet.Graph.Probe.Advertise<BoolMessage>("/a/boarding", reliable ? Qos.Default : Qos.SensorData);

        fleet.Run(12);

        Assert.That(Diagnostic(shuttle.Diagnostics, "commands").Level, Is.EqualTo(level));
    }

    [Test]
    public void A_ride_to_a_named_place_starts_only_if_the_name_means_one_stop()
    {
        var campus = new CampusGraph(Street.Campus.Nodes, Street.Campus.Links.Select(link => link.Spec))
        {
            Places = [new("North Hall", default, 30), new("South Hall", default, 40) { WalkM = 35 }],
        };
        var served = fleet.Graph.Call<RequestRideToRequest, RequestRideToResponse>("/a/request_ride_to", new("Hall"));
        Assert.That((served.Success, served.Message), Is.EqualTo((false, "\"Hall\" matches no place on the map.")));

        var unclear = NamedHail.Answer(new("hall"), campus, shuttle.Hail);
        Assert.That((unclear.Success, unclear.Destination), Is.EqualTo((false, -1)));
        Assert.That(unclear.Candidates, Is.EqualTo(new[] { "North Hall", "South Hall" }));
        Assert.That(shuttle.Agent.Destination, Is.Null);

        var taken = NamedHail.Answer(new("sou"), campus, shuttle.Hail);
        Assert.That((taken.Success, taken.Destination), Is.EqualTo((true, 40)));
        Assert.That(taken.Message, Does.EndWith("South Hall is 35 m on foot from node 40."));
        Assert.That(shuttle.Agent.Destination, Is.EqualTo(campus.FindNode(40)));
    }

    [Test]
    public void A_ride_can_be_cancelled_and_a_refused_hail_says_why()
    {
        Assert.That(Request(2), Is.EqualTo(new RequestRideResponse(false, "The map has no node 2.")));
        Assert.That(Cancel().Success, Is.False);
        Assert.That(Request(40).Success);
        Assert.That(Request(30).Message, Does.Contain("on board already"));
        fleet.RunUntil(() => street.X > 80);

        Assert.That(Cancel().Success);

        fleet.RunUntil(() => Activity == Activity.Idle);
        Assert.That(street.X, Is.LessThan(80 + StoppingM));
    }

    [Test]
    public void A_rider_whose_way_is_closed_is_reported_and_driven_on_once_it_opens()
    {
        var coordinator = fleet.AddCoordinator();
        fleet.RunUntil(() => coordinator.Coordinator.Leading);
        DiagnosticStatus Navigation() => Diagnostic(shuttle.Diagnostics, "navigation");
        Assert.That(Request(40).Success);

        Assert.That(coordinator.SetLinkClosed(new(30, 40, Closed: true, BothWays: false)).Success);

        fleet.RunUntil(() => Navigation().Level == DiagnosticLevel.Error);
        Assert.That(Navigation().Message, Does.Contain("no open route leads to node 40"));
        coordinator.SetLinkClosed(new(30, 40, Closed: false, BothWays: false));
        fleet.RunUntil(() => Activity == Activity.Alighting);
        Assert.That(street.X, Is.EqualTo(StopLineX).Within(2));
        Assert.That(Navigation().Level, Is.EqualTo(DiagnosticLevel.Ok));
    }

    [Test]
    public void A_vehicle_that_still_follows_an_earlier_runs_goal_is_stopped_for_a_rider()
    {
        street.Goals.Add(new PoseStamped(new Header(default, "map"), PoseMessage.Planar(180, 0, 0)));

        Request(40);
        fleet.Run(9);

        Assert.That(street.X, Is.LessThan(34 + StoppingM));
    }

    [Test]
    public void Out_of_service_it_takes_neither_hails_nor_goals_until_it_is_back()
    {
        fleet.Graph.Call<SetBoolRequest, SetBoolResponse>("/a/set_in_service", new(false));
        fleet.AddCoordinator();
        fleet.Run(20);
        Assert.That((Activity, street.Goals.Count), Is.EqualTo((Activity.OutOfService, 0)));
        Assert.That(Request(40).Message, Does.Contain("out of service"));

        fleet.Graph.Call<SetBoolRequest, SetBoolResponse>("/a/set_in_service", new(true));

        fleet.RunUntil(() => street.Goals.Count > 0);
    }

    [Test]
    public void On_exit_it_stops_the_vehicle()
    {
        Request(40);
        fleet.RunUntil(() => street.X > 70);

        shuttle.Stop();
        fleet.Graph.Remove(shuttle.Node);
        fleet.Run(20);

        Assert.That(street.X, Is.LessThan(70 + StoppingM));
    }

    private RequestRideResponse Request(int destination) =>
        fleet.Graph.Call<RequestRideRequest, RequestRideResponse>("/a/request_ride", new(destination));

    private TriggerResponse Cancel() => fleet.Graph.Call<TriggerRequest, TriggerResponse>("/a/cancel_ride", new());
}
