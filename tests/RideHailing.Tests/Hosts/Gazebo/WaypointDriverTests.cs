using RideHailing.Core.Campus;
using RideHailing.Hosts.Gazebo;
using RideHailing.Ros.Actions;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Hosts.Gazebo;

/// <summary>The driver on a cart that does just as it is told, one frame late.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class WaypointDriverTests : IDisposable
{
    private static readonly CampusGraph Campus = SmallCampus.Scenario.Campus;

    private readonly TestGraph graph = new();
    private readonly List<Twist> commands;
    private readonly Publisher<Odometry> odometry;
    private readonly Nav2Action toPose;
    private readonly Nav2Action throughPoses;
    private readonly Dictionary<Guid, GoalEnd> ends = [];
    private readonly List<Point> driven = [];
    private Pose pose;

    public WaypointDriverTests()
    {
        _ = new WaypointDriver(graph.Add(new NodeName("driver")), Campus, Nav2Layout.Jazzy);
        commands = graph.Listen<Twist>("cmd_vel");
        odometry = graph.Probe.Advertise<Odometry>("odom", Qos.Default);
        toPose = Nav2Action.ToPose(graph.Probe, Nav2Layout.Jazzy);
        throughPoses = Nav2Action.ThroughPoses(graph.Probe, Nav2Layout.Jazzy);
        toPose.Ended += (id, end, _) => ends[id] = end;
        throughPoses.Ended += (id, end, _) => ends[id] = end;
        graph.Run(1, Move);
    }

    public void Dispose() => graph.Dispose();

    [Test]
    public void It_finds_its_own_way_to_a_post_and_keeps_to_the_paths_and_their_speed()
    {
        Assert.That(Finish(toPose.Send([At(new(185, 75))])), Is.EqualTo(GoalEnd.Succeeded));
        Assert.That(pose.Position.DistanceTo(new(185, 75)), Is.LessThan(1));
        Assert.That(driven.Max(at => Campus.Links.Min(link => link.Path.Project(at).OffM)), Is.LessThan(2));
        Assert.That(commands.Max(command => command.Linear.X), Is.EqualTo(4).Within(0.01));
    }

    [Test]
    public void It_passes_any_poses_in_order_however_sharp_the_turns([Range(1, 10)] int seed)
    {
        var random = new Random(seed);
        var reachM = seed % 2 == 0 ? 40 : 5;
        var goals = Enumerable.Range(0, 6).Select(_ => new Point(random.NextDouble(), random.NextDouble()) * reachM)
            .ToList();
        Assert.That(Finish(throughPoses.Send([.. goals.Select(goal => At(goal))])), Is.EqualTo(GoalEnd.Succeeded));
        var passed = 0;
        foreach (var goal in goals)
        {
            passed = driven.FindIndex(passed, at => at.DistanceTo(goal) <= 1.5);
            Assert.That(passed, Is.Not.Negative);
        }
    }

    [Test]
    public void A_cancelled_goal_brings_it_to_a_stand_and_then_it_is_silent()
    {
        var goal = toPose.Send([At(new(90, 5))]);
        graph.Run(8, Move);
        toPose.Cancel(goal);
        Assert.That(Finish(goal), Is.EqualTo(GoalEnd.Canceled));
        var sent = commands.Count;
        graph.Run(2, Move);
        Assert.That((commands.Count, commands[^1]), Is.EqualTo((sent, default(Twist))));
        Assert.That(pose.Position.X, Is.InRange(20, 40));
    }

    [TestCase(10, "odom")]
    [TestCase(double.NaN, "map")]
    public void A_goal_that_it_cannot_place_is_aborted_without_a_move(double x, string frame)
    {
        Assert.That(Finish(toPose.Send([At(new(x, 0), frame)])), Is.EqualTo(GoalEnd.Aborted));
        Assert.That(commands, Is.Empty);
    }

    private static PoseStamped At(Point place, string frame = "map") =>
        new(new Header(default, frame), PoseMessage.Planar(place.X, place.Y, 0));

    private GoalEnd Finish(Guid goal)
    {
        graph.RunUntil(() => ends.ContainsKey(goal), Move);
        graph.Run(4, Move);
        return ends[goal];
    }

    private void Move()
    {
        var (linear, angular) = commands.LastOrDefault();
        pose = new Pose(pose.Position + (Point.FromAngle(pose.Yaw) * linear.X * 0.1), pose.Yaw + (angular.Z * 0.1));
        driven.Add(pose.Position);
        var planar = PoseMessage.Planar(pose.Position.X, pose.Position.Y, pose.Yaw);
        odometry.Publish(new(new(graph.Probe.Clock.Stamp, "map"), "base_link", new(planar), new(default(Twist))));
    }
}
