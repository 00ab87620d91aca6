using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Maps;
using RideHailing.Nodes.Navigation;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;

namespace RideHailing.Tests.Nodes.Navigation;

/// <summary>
/// The cases of tests/nav2, and more, on the stand-in. The small campus is two blocks: 0 1 2 below 3 4 5.
/// </summary>
internal sealed class DrivingTests
{
    private const double WayM = 255;

    private static readonly CampusGraph Small =
        CampusFile.Read(Repository.PathOf("config/maps/small-campus.geojson")).Campus;
    private static readonly Pose BeforeNode1 = new(new(60, 1.8), 0);

    private readonly List<ShuttleOnNav2> fleet = [];
    private TestGraph graph;
    private CampusGraph campus;
    private Streets streets;

    [SetUp]
    public void Start()
    {
        fleet.Clear();
        graph = new TestGraph();
        campus = Small;
        streets = new Streets(Small);
    }

    [TearDown]
    public void Stop() => graph.Dispose();

    [Test]
    public void The_stand_in_turns_back_for_poses_that_are_never_trimmed_as_the_default_tree_does()
    {
        var nav2 = new SimulatedNav2(graph.Add(new NodeName("nav2")), streets, default);
        var action = Nav2Action.ThroughPoses(graph.Probe, Nav2Layout.Humble);

        action.Send(
            new PoseStamper("map").Stamp([new(new(90, 5), 0), new(new(95, 85), 0), new(new(185, 75), 0)]).Poses);
        graph.Run(100, nav2.Step);

        Assert.That(nav2.DrivenM > 1.1 * WayM || nav2.Pose.Position.X < 180);
        Assert.That(nav2.Spins, Is.Positive);
    }

    [TestCase(false, 0)]
    [TestCase(true, 0)]
    [TestCase(true, 200)]
    [TestCase(true, 40)]
    public void A_ride_goes_straight_there_on_its_own_side_of_the_street(bool car, int rollingM)
    {
        var shuttle = Add(default, car, rollingM);

        Ride(shuttle, 5);

        var sides = shuttle.Nav2.Trace.Where(pose => pose.Position.X is > 15 and < 75)
            .Select(pose => pose.Position.Y - (pose.Position.X / 18));
        Assert.That(sides, Has.All.InRange(-1.7, -1.3));
        AssertDirect(shuttle);
    }

    [TestCase(Nav2Interface.Auto)]
    [TestCase(Nav2Interface.Poses)]
    public void A_navigator_with_no_controller_server_is_given_a_few_poses_at_a_time(Nav2Interface chosen)
    {
        var shuttle = Add(
            default, rollingM: 200, treesOnly: chosen == Nav2Interface.Auto, settings: new() { Interface = chosen });

        Ride(shuttle, 5);

        Assert.That(shuttle.Navigator.Health.Values, Does.Contain(new KeyValue("action", "navigate_through_poses")));
        AssertDirect(shuttle);
    }

    [TestCase(90, 5)]
    [TestCase(45, 1)]
    public void An_object_on_a_junction_or_in_the_lane_is_passed(double x, double y)
    {
        streets.Put(x, y, 0.4);
        var shuttle = Add(default, car: true);

        Ride(shuttle, 4);

        Assert.That(shuttle.Driven, Is.EqualTo([(0, 1), (1, 4)]));
        AssertDirect(shuttle);
    }

    [Test]
    public void A_row_of_parked_cars_is_passed_in_the_middle_of_the_street()
    {
        streets.Wall(new(20, -1.5), new(75, 1.6));
        var shuttle = Add(default, car: true);

        Ride(shuttle, 5);

        AssertDirect(shuttle);
    }

    [Test]
    public void A_shuttle_queues_behind_what_is_on_its_post_and_moves_up_when_that_leaves()
    {
        streets.Put(84, 3.2, 1);
        var shuttle = Add(default, car: true);
        shuttle.Order(GoalKind.Wait, 1);

        Until(() => shuttle.Activity == Activity.Waiting);
        graph.Run(30, Step);
        Assert.That((shuttle.Activity, shuttle.Nav2.SpeedMps), Is.EqualTo((Activity.Waiting, 0)));
        Assert.That(shuttle.Pose.Position.X, Is.InRange(75, 78));

        streets.Obstacles.Clear();
        graph.Run(15, Step);
        Assert.That(shuttle.DistanceTo(1), Is.InRange(6, 8));
        Assert.That(shuttle.Avoided, Is.Empty);
    }

    [TestCase(false)]
    [TestCase(true)]
    public void A_rider_is_let_off_behind_a_van_on_the_destination(bool treesOnly)
    {
        streets.Wall(new(95.8, 74), new(96.5, 84));
        var shuttle = Add(default, treesOnly: treesOnly);

        Ride(shuttle, 4, withinM: 25);

        Assert.That(shuttle.Pose.Position.Y, Is.LessThan(73));
        Assert.That(shuttle.Avoided, Is.Empty);
    }

    [Test]
    public void A_car_goes_round_a_blocked_street_without_entering_it_and_blames_that_street_alone()
    {
        streets.Wall(new(86, 45), new(99, 45));
        var shuttle = Add(default, car: true);

        Ride(shuttle, 4);

        Assert.That(shuttle.Avoided, Is.EquivalentTo([(1, 4)]));
        Assert.That(shuttle.Driven, Is.EqualTo([(0, 1), (1, 2), (2, 5), (5, 4)]));
    }

    [Test]
    public void A_blockage_that_is_met_in_the_street_is_not_tried_again_once_the_costmap_has_forgotten_it()
    {
        streets.Wall(new(86, 45), new(99, 45));
        var shuttle = Add(BeforeNode1, rollingM: 70);

        Ride(shuttle, 4);

        Assert.That(shuttle.Avoided, Is.EquivalentTo([(1, 4)]));
        Assert.That(shuttle.Driven.Where(link => link == (1, 4)), Has.Exactly(1).Items);
    }

    [Test]
    public void A_detour_that_the_default_tree_takes_is_not_undone()
    {
        streets.Wall(new(86, 45), new(99, 45));
        var shuttle = Add(BeforeNode1, treesOnly: true);

        Ride(shuttle, 4);

        Assert.That(shuttle.Driven.Where(link => link == (1, 4)), Has.Exactly(1).Items);
        Assert.That(shuttle.Avoided, Is.Empty);
    }

    [Test]
    public void A_car_that_is_shut_in_says_where_and_drives_on_when_the_street_opens()
    {
        streets.Wall(new(86, 45), new(99, 45));
        var shuttle = Add(new(new(92.4, 20), 1.51), car: true);
        shuttle.Hail(4);

        graph.Run(150, Step);
        var health = shuttle.Navigator.Health;
        streets.Obstacles.Clear();
        Until(() => shuttle.Activity == Activity.Alighting);

        Assert.That(health.Message, Does.Match(@"blocked near \(94, 4\d\), between nodes 1 and 4"));
        Assert.That(health.Level, Is.EqualTo(DiagnosticLevel.Error));
        Assert.That(shuttle.Nav2.HasTouched, Is.False);
    }

    [Test]
    public void A_blocked_junction_is_blamed_on_no_link()
    {
        streets.Put(90, 5, 4.5);
        var shuttle = Add(new(new(0, 30), -Math.PI / 2));

        Ride(shuttle, 2);

        Assert.That(shuttle.Avoided, Is.Empty);
    }

    [Test]
    public void What_the_costmap_only_remembers_is_blamed_on_no_link()
    {
        var shuttle = Add(default, car: true);
        shuttle.Nav2.Ghost = new Point(92.5, 45);

        Ride(shuttle, 4);

        Assert.That(shuttle.Driven, Is.EqualTo([(0, 1), (1, 4)]));
        AssertDirect(shuttle);
    }

    [TestCase(false)]
    [TestCase(true)]
    public void A_post_is_not_reached_against_a_one_way_street(bool treesOnly)
    {
        campus = new(Small.Nodes, Small.Links.Select(link => link.Spec).Where(link => (link.From, link.To) != (1, 4)));
        var shuttle = Add(BeforeNode1, treesOnly: treesOnly);

        shuttle.Order(GoalKind.Wait, 4);
        Until(() => shuttle.Activity == Activity.Waiting);

        Assert.That(shuttle.Driven, Is.EqualTo([(0, 1), (1, 2), (2, 5), (5, 4)]));
    }

    [Test]
    public void A_car_with_no_room_to_turn_round_goes_round_the_block_and_blames_no_link()
    {
        campus = new(
            Small.Nodes.Select(node => node with { TurningPlace = true }), Small.Links.Select(link => link.Spec));
        var shuttle = Add(new(new(0, 45), Math.PI / 2), car: true);

        Ride(shuttle, 0);

        Assert.That(shuttle.Driven, Is.EqualTo([(0, 3), (3, 4), (4, 1), (1, 0)]));
        Assert.That(shuttle.Avoided, Is.Empty);
    }

    [Test]
    public void A_hold_at_full_speed_never_turns_the_vehicle_round(
        [Values(NavigationMode.Nav2, NavigationMode.GoalPose)] NavigationMode mode,
        [Range(8.0, 9.0, 0.25)] double afterS)
    {
        var shuttle = Add(default, settings: new() { Mode = mode });
        shuttle.Order(GoalKind.Wait, 2);
        graph.Run(afterS, Step);
        var before = (shuttle.Pose.Position.X, shuttle.Nav2.Trace.Count);
        Assert.That(shuttle.Nav2.SpeedMps, Is.GreaterThan(3));

        shuttle.Agent.Hold(true, new RosTime(shuttle.NowS));
        graph.Run(15, Step);

        Assert.That(shuttle.Nav2.Trace.Skip(before.Count).Select(pose => Math.Abs(pose.Yaw)), Has.All.LessThan(0.8));
        Assert.That((shuttle.Nav2.SpeedMps, shuttle.Nav2.Spins), Is.EqualTo((0, 0)));
        Assert.That(shuttle.Pose.Position.X - before.X, Is.InRange(2, 12));
    }

    [Test]
    public void Two_cars_whose_ways_cross_take_the_junction_in_turn([Range(-12, 12, 3)] int leadM)
    {
        var one = Add(new(new(40 + leadM, 0.7 + (leadM / 18.0)), 0), car: true);
        var other = Add(new(new(140, 3.7), Math.PI), car: true);
        one.Order(GoalKind.Wait, 4);
        other.Order(GoalKind.Wait, 0);

        Until(() => fleet.TrueForAll(shuttle => shuttle.Activity == Activity.Waiting));

        var both = Enumerable.Reverse(one.Nav2.Trace).Zip(Enumerable.Reverse(other.Nav2.Trace));
        Assert.That(both.Where(at => InJunction(at.First) && InJunction(at.Second)), Is.Empty);
        static bool InJunction(Pose pose) => pose.Position.DistanceTo(new(90, 5)) < 5;
    }

    private static void AssertDirect(ShuttleOnNav2 shuttle)
    {
        Assert.That(shuttle.Nav2.DrivenM, Is.LessThan(1.1 * WayM));
        Assert.That(shuttle.Nav2.Spins, Is.Zero);
        Assert.That(shuttle.Avoided, Is.Empty);
    }

    private ShuttleOnNav2 Add(
        Pose start, bool car = false, int rollingM = 0, bool treesOnly = false, NavigationSettings? settings = null)
    {
        fleet.Add(new ShuttleOnNav2(
            graph,
            campus,
            $"shuttle{fleet.Count + 1}",
            node => new SimulatedNav2(node, streets, start, treesOnly) { IsCar = car, RollingM = rollingM },
            settings ?? new()));
        graph.Run(3, Step);
        return fleet[^1];
    }

    private void Step()
    {
        foreach (var shuttle in fleet)
        {
            shuttle.Step();
            fleet.ForEach(peer => peer.Agent.Receive(shuttle.Agent.Status, new RosTime(peer.NowS)));
        }
    }

    private void Until(Func<bool> condition)
    {
        for (var passedS = 0; !condition(); passedS++)
        {
            Assert.That(passedS, Is.LessThan(400), $"{fleet[0].Pose} {fleet[0].Navigator.Health.Message}\n{graph.Log}");
            graph.Run(1, Step);
        }
    }

    private void Ride(ShuttleOnNav2 shuttle, int destination, double withinM = 8.5)
    {
        shuttle.Hail(destination);
        Until(() => shuttle.Activity == Activity.Alighting);
        Assert.That(shuttle.DistanceTo(destination), Is.LessThan(withinM));
        Assert.That(shuttle.Nav2.HasTouched, Is.False);
    }
}
