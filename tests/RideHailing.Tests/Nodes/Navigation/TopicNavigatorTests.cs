using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Navigation;
using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Nodes.Navigation;

internal sealed class TopicNavigatorTests
{
    private TestGraph graph;
    private TestShuttle shuttle;
    private INavigator navigator = null!;

    [SetUp]
    public void Start() => (graph, shuttle) = (new(), new());

    [TearDown]
    public void Stop() => graph.Dispose();

    [Test]
    public void Goal_pose_leads_along_the_lane_and_a_hail_stops_the_shuttle_as_far_ahead_as_it_needs()
    {
        var goals = graph.Listen<PoseStamped>("goal_pose");
        Use(NavigationMode.GoalPose);
        shuttle.Order(GoalKind.Route, 0, 1, 2);

        Visit((0, 0, 0), (3, 0, 0), (6, 0, 0), (9, 0, 0), (12, 0, 0));
        shuttle.Hail(3);
        Visit((15, 0, 0), (18, 0, 0), (19, 0, 0), (19, 0, 0));

        Assert.That(goals.Select(Nav2Rig.Describe), Is.EqualTo(new[] { "(15 0 0)", "(30 0 0)", "(19 0 0)" }));
    }

    [Test]
    public void Goal_pose_is_repeated_for_a_late_listener_and_after_a_stall()
    {
        Use(NavigationMode.GoalPose);
        shuttle.Order(GoalKind.Wait, 1);
        Visit((0, 0, 0));
        Assert.That(navigator.Health.Level, Is.EqualTo(DiagnosticLevel.Error));

        var goals = graph.Listen<PoseStamped>("goal_pose");
        Visit((0, 0, 0));
        shuttle.NowS += 60;
        Visit((0, 0, 0), (0, 0, 0));

        Assert.That(goals.Select(Nav2Rig.Describe), Is.EqualTo(new[] { "(15 0 0)", "(15 0 0)" }));
        Assert.That(navigator.Health.Level, Is.EqualTo(DiagnosticLevel.Warn));
    }

    [Test]
    public void Advice_takes_a_driver_through_a_ride()
    {
        var advice = graph.Listen<StringMessage>("advice");
        var paths = graph.Listen<PathMessage>("advised_path");
        Use(NavigationMode.Advisory);
        shuttle.Pose = new(new(10, 0), 0);
        shuttle.Hail(2);

        Visit((10, 0, 0));
        shuttle.NowS += 10;
        Visit((10, 0, 0), (61, 0, 0), (62, 0, 0), (100, 85, 90), (100, 99, 90));

        Assert.That(advice.Select(message => message.Data), Is.EqualTo(new[]
        {
            "Stand still: a rider is getting on.",
            "In 90 m, turn left at Library.",
            "In 40 m, turn left at Library.",
            "In 20 m, set the rider down at node 2.",
            "Stand still: the rider is getting off.",
        }));
        Assert.That(paths.Select(path => path.Poses.Length), Is.EqualTo(new[] { 0, 3, 2, 0 }));
    }

    [Test]
    public void A_driver_gets_no_advice_from_a_stale_pose()
    {
        var advice = graph.Listen<StringMessage>("advice");
        Use(NavigationMode.Advisory);
        shuttle.Pose = new(new(10, 0), 0);
        shuttle.Hail(2);
        shuttle.NowS += 10;
        Visit((10, 0, 0));

        navigator.Update(shuttle.Agent, new RosTime(shuttle.NowS + 30));
        graph.Settle();

        Assert.That(
            advice.Select(message => message.Data),
            Is.EqualTo(["In 90 m, turn left at Library.", "Stand by: the shuttle's place is not known."]));
    }

    private void Use(NavigationMode mode) =>
        navigator = new NavigationSettings { Mode = mode }.CreateNavigator(graph.Probe, shuttle.Campus, "map", "");

    private void Visit(params (double X, double Y, double Degrees)[] places)
    {
        foreach (var (x, y, degrees) in places)
        {
            shuttle.NowS += 1;
            shuttle.Pose = new Pose(new(x, y), double.DegreesToRadians(degrees));
            shuttle.Tick();
            navigator.Update(shuttle.Agent, new RosTime(shuttle.NowS));
            graph.Settle();
        }
    }
}
