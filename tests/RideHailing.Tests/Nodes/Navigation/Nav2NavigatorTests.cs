using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Navigation;
using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Nodes.Navigation;

[TestFixture(false, TestName = "Nav2NavigatorTests in memory")]
[TestFixture(true, TestName = "Nav2NavigatorTests over DDS")]
internal sealed class Nav2NavigatorTests(bool overDds)
{
    private const string Post1 = "follow_path (100 0 0)";
    private const string To3 = "follow_path (0 100 90)";

    [Test]
    public void A_route_is_sent_in_the_maps_frame_and_ends_with_success(
        [Values("humble", "jazzy", "kilted")] string distribution,
        [Values(Nav2Interface.Path, Nav2Interface.Poses)] Nav2Interface chosen)
    {
        using var rig = new Nav2Rig(overDds, distribution, chosen);
        rig.Shuttle.Pose = new(new(70, 0), 0);
        rig.Shuttle.Order(GoalKind.Route, 0, 1);
        rig.Until(() => rig.Goals.Count == 1);
        var action = chosen == Nav2Interface.Path ? "follow_path" : "navigate_through_poses";
        Assert.That(rig.Goals, Is.EqualTo(new[] { $"{action} (100 0 0)" }));
        Assert.That(rig.Server.Poses[0].Header.FrameId, Is.EqualTo("map"));
        Assert.That(rig.Navigator.Health.Values, Does.Contain(new KeyValue("distance_remaining_m", "30.0")));

        // Outside the arrival radius, so only Nav2's word can end the route.
        rig.Shuttle.Pose = new(new(95, 0), 0);
        rig.Pass(0);
        rig.Until(() => rig.Server.Poses is [_] || chosen == Nav2Interface.Path);
        rig.Server.Succeed();

        rig.Until(() => rig.Shuttle.Agent.Status.Activity == Activity.Idle);
        rig.Pass(1);
        Assert.That((rig.Failures, rig.Navigator.Health.Message), Is.EqualTo(("0", "Standing.")));
    }

    [Test]
    public void A_distribution_whose_controller_is_not_known_is_driven_through_poses()
    {
        using var rig = new Nav2Rig(overDds, "lyrical", Nav2Interface.Auto);

        rig.Shuttle.Order(GoalKind.Wait, 1);

        rig.Until(() => rig.Goals.Count == 1);
        Assert.That(rig.Goals[0], Does.StartWith("navigate_through_poses"));
    }

    [Test]
    public void At_a_post_nav2_is_left_to_finish_parking()
    {
        using var rig = Driving(GoalKind.Wait, [1]);

        foreach (var x in new[] { 50, 98 })
        {
            rig.Shuttle.Pose = new(new(x, 0), 0);
            rig.Pass(1);
        }

        Assert.That(rig.Goals, Is.EqualTo(new[] { Post1 }));
        Assert.That(rig.Shuttle.Agent.Status.Activity, Is.EqualTo(Activity.Waiting));
        Assert.That(rig.Server.Poses, Is.Not.Empty);
    }

    [Test]
    public void A_shuttle_whose_pose_has_gone_stale_is_stopped()
    {
        using var rig = Driving(GoalKind.Wait, [1]);

        rig.Shuttle.IsLocated = false;
        rig.Pass(6);

        rig.Until(() => rig.Server.Poses.Count == 0);
        Assert.That(rig.Failures, Is.EqualTo("0"));
    }

    [Test]
    public void A_goal_that_ends_aborted_because_another_replaced_it_is_not_retried()
    {
        using var rig = Driving(GoalKind.Route, [0, 1, 2]);

        rig.Shuttle.Order(GoalKind.Route, 0, 3);
        rig.Until(() => rig.Goals.Count == 2);
        rig.Pass(1);
        rig.Pass(30);

        Assert.That(rig.Goals.Skip(1), Is.EqualTo(new[] { To3 }));
        Assert.That((rig.Server.Poses.Count > 0, rig.Failures), Is.EqualTo((true, "0")));
    }

    [Test]
    public void A_hail_cancels_the_goal_and_the_ride_starts_only_after_boarding()
    {
        using var rig = Driving(GoalKind.Wait, [1]);

        rig.Shuttle.Hail(3);
        rig.Until(() => rig.Server.Poses.Count == 0);
        rig.Pass(9);
        Assert.That(rig.Goals, Has.Count.EqualTo(1));
        rig.Pass(2);

        rig.Until(() => rig.Goals.Count == 2);
        Assert.That(rig.Goals[1], Is.EqualTo(To3));
    }

    [Test]
    public void A_route_that_comes_back_to_its_start_is_sent_in_legs()
    {
        using var rig = Driving(GoalKind.Route, [0, 1, 0]);

        rig.Shuttle.Pose = new(new(55, 0), 0);
        rig.Pass(1);
        rig.Shuttle.Pose = new(new(99.8, 0), 0);
        rig.Server.Succeed();

        rig.Until(() => rig.Goals.Count == 2);
        Assert.That(rig.Goals, Is.EqualTo(new[] { Post1, "follow_path (0 0 180)" }));
    }

    [Test]
    public void A_rejected_goal_is_sent_again_and_no_link_is_blamed()
    {
        using var rig = new Nav2Rig(overDds);
        rig.Server.IsActive = false;
        rig.Shuttle.Order(GoalKind.Wait, 1);
        for (var failures = 1; failures <= 4; failures++)
        {
            rig.Until(() => rig.Failures == $"{failures}");
            rig.Server.IsActive = failures == 4;
            Assert.That(rig.Navigator.Health.Message, Does.Contain("rejected"));
            rig.Pass(Math.Pow(2, failures - 1));
        }

        rig.Until(() => rig.Goals.Count == 1);
        Assert.That(rig.Goals[0], Is.EqualTo(Post1));
        Assert.That(rig.Shuttle.Agent.Status.Avoided, Is.Empty);
    }

    [Test]
    public void A_rejected_replacement_does_not_leave_the_old_goal_running()
    {
        using var rig = Driving(GoalKind.Route, [0, 1, 2]);
        rig.Server.IsActive = false;

        rig.Shuttle.Order(GoalKind.Route, 0, 3);

        rig.Until(() => rig.Server.Poses.Count == 0);
        Assert.That(rig.Failures, Is.EqualTo("1"));
    }

    [TestCase("humble", "Nav2 aborted the goal.")]
    [TestCase("jazzy", "Nav2 aborted the goal: error 208 No valid path")]
    [TestCase("kilted", "Nav2 aborted the goal: error 208 No valid path")]
    public void When_every_goal_aborts_the_pauses_double_and_the_rider_keeps_the_trip(string distribution, string why)
    {
        using var rig = new Nav2Rig(overDds, distribution);
        rig.Server.Started += () => rig.Server.Abort(new(208, "No valid path"));
        rig.Shuttle.Hail(1);
        rig.Pass(11);

        foreach (var (failed, pauseS) in new[] { 1, 2, 4, 8, 16, 30, 30 }.Index())
        {
            rig.Until(() => rig.Failures == $"{failed + 1}");
            rig.Pass(pauseS - 0.25);
            Assert.That(rig.Goals, Has.Count.EqualTo(failed + 1));
            rig.Pass(0.25);
        }

        var health = rig.Navigator.Health;
        Assert.That((health.Level, health.Message), Is.EqualTo((DiagnosticLevel.Error, why)));
        Assert.That(rig.Shuttle.Agent.Status.Goal, Has.Property("Kind").EqualTo(GoalKind.Ride));
    }

    [Test]
    public void Where_goals_keep_failing_with_no_obstacle_in_sight_another_way_is_tried_and_no_peer_is_told()
    {
        using var rig = Driving(GoalKind.Wait, [1]);

        for (var failures = 1; failures <= 3; failures++)
        {
            rig.Server.Abort(new(0, ""));
            rig.Until(() => rig.Failures == $"{failures}");
            rig.Pass(4);
            rig.Until(() => rig.Goals.Count == failures + 1);
        }

        Assert.That(rig.Goals[^1], Does.StartWith("follow_path (0 100"));
        Assert.That(rig.Shuttle.Agent.Status.Avoided, Is.Empty);
    }

    [Test]
    public void A_result_lost_in_an_outage_is_asked_for_again()
    {
        using var rig = Driving(GoalKind.Wait, [1]);
        rig.ToShuttle.Losing.UnionWith(["get_result", "status"]);
        rig.Shuttle.Pose = new(new(50, 0), 0);
        rig.Pass(0);
        rig.Shuttle.Pose = new(new(95, 0), 0);
        rig.Server.Succeed();
        rig.Until(() => rig.ToShuttle.Lost >= 2);
        rig.Pass(6);
        Assert.That(rig.Shuttle.Agent.Status.Activity, Is.EqualTo(Activity.ToPost));

        rig.ToShuttle.Losing.Remove("get_result");
        rig.Pass(6);

        rig.Until(() => rig.Shuttle.Agent.Status.Activity == Activity.Waiting);
        Assert.That(rig.Goals, Has.Count.EqualTo(1));
    }

    [Test]
    public void A_goal_that_a_restarted_nav2_does_not_know_is_sent_again()
    {
        using var rig = Driving(GoalKind.Wait, [1]);

        rig.StartServer();

        rig.Until(() =>
        {
            rig.Pass(0.1);
            return rig.Goals.Count == 2;
        });
        Assert.That(rig.Goals[1], Is.EqualTo(Post1));
    }

    [Test]
    public void A_cancel_that_is_not_answered_is_reported_and_repeated()
    {
        using var rig = Driving(GoalKind.Wait, [1]);
        rig.ToServer.Losing.Add("cancel_goal");
        rig.Shuttle.Agent.SetInService(false, new RosTime(rig.Shuttle.NowS));
        rig.Until(() => rig.ToServer.Lost == 1);
        rig.Pass(11);
        Assert.That(rig.Navigator.Health.Message, Does.Contain("not confirmed"));

        rig.ToServer.Losing.Clear();
        rig.Pass(6);

        rig.Until(() => rig.Server.Poses.Count == 0 && rig.Navigator.Health.Level == DiagnosticLevel.Ok);
    }

    [Test]
    public void A_goal_that_comes_no_nearer_is_canceled_at_its_deadline()
    {
        using var rig = Driving(GoalKind.Wait, [1]);
        rig.Pass(50);
        rig.Shuttle.Pose = new(new(10, 0), 0);
        rig.Pass(1);
        rig.Pass(59);
        Assert.That(rig.Failures, Is.EqualTo("0"));

        rig.Pass(1);

        rig.Until(() => rig.Server.Poses.Count == 0);
        Assert.That(rig.Navigator.Health.Message, Does.Contain("no nearer"));
    }

    [Test]
    public void Success_far_from_the_goal_is_not_believed()
    {
        using var rig = Driving(GoalKind.Route, [0, 1, 2]);

        rig.Server.Succeed();

        rig.Until(() => rig.Failures == "1");
        Assert.That(rig.Shuttle.Agent.Status.Activity, Is.EqualTo(Activity.Exploring));
    }

    [Test]
    public void A_goal_left_by_a_crashed_node_is_canceled_and_so_is_one_at_a_clean_exit()
    {
        using var rig = Driving(GoalKind.Route, [0, 1, 2]);
        rig.StartNavigator();
        rig.Shuttle.Order(GoalKind.Wait, 1);
        rig.Until(() => rig.Goals.Count == 2);
        Assert.That((rig.Goals[1], rig.Failures), Is.EqualTo((Post1, "0")));

        rig.Halt();

        Assert.That(rig.Server.Poses, Is.Empty);
    }

    private Nav2Rig Driving(GoalKind kind, int[] nodes, string distribution = "humble")
    {
        var rig = new Nav2Rig(overDds, distribution);
        rig.Shuttle.Order(kind, nodes);
        rig.Until(() => rig.Goals.Count == 1);
        rig.Pass(0);
        return rig;
    }
}
