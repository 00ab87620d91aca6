using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Nodes.Navigation;

[TestFixture(false, TestName = "Nav2NavigatorTests in memory")]
[TestFixture(true, TestName = "Nav2NavigatorTests over DDS")]
internal sealed class Nav2NavigatorTests(bool overDds)
{
    private const string Route012 = "navigate_through_poses (100 0 90)(100 100 90)";
    private const string Post1 = "navigate_to_pose (100 0 0)";

    [TestCase("humble")]
    [TestCase("jazzy")]
    [TestCase("kilted")]
    public void A_route_goes_through_poses_that_face_the_way_on_and_ends_with_success(string distribution)
    {
        using var rig = Driving(GoalKind.Route, [0, 1, 2], distribution);
        Assert.That(rig.Goals, Is.EqualTo(new[] { Route012 }));
        Assert.That(rig.Server.Poses[0].Header.FrameId, Is.EqualTo("map"));

        rig.Until(() =>
        {
            rig.Server.Report(rig.Server.Poses[0], 123.5, 2);
            return rig.Navigator.Health.Values.Contains(new KeyValue("distance_remaining_m", "123.5"));
        });

        // Outside the arrival radius, so only Nav2's word can end the route.
        rig.Shuttle.Pose = new(new(100, 95), Math.PI / 2);
        rig.Server.Succeed();

        rig.Until(() => rig.Shuttle.Agent.Status.Activity == Activity.Idle);
        Assert.That((rig.Goals.Count, rig.Navigator.Health.Message), Is.EqualTo((1, "Standing.")));
    }

    [Test]
    public void A_post_goes_to_one_pose_and_nav2_is_left_to_finish_parking()
    {
        using var rig = Driving(GoalKind.Wait, [1]);

        rig.Shuttle.Pose = new(new(98, 0), 0);
        rig.Pass(1);

        Assert.That(rig.Goals, Is.EqualTo(new[] { Post1 }));
        Assert.That(rig.Shuttle.Agent.Status.Activity, Is.EqualTo(Activity.Waiting));
        Assert.That(rig.Server.Poses, Is.Not.Empty);
    }

    [Test]
    public void A_post_reached_by_another_way_keeps_its_goal_while_feedback_shows_progress()
    {
        using var rig = Driving(GoalKind.Wait, [1]);

        for (var leftM = 300; leftM > 200; leftM -= 20)
        {
            rig.Shuttle.Pose = new(new(0, 340 - leftM), Math.PI / 2);
            rig.Until(() =>
            {
                rig.Server.Report(rig.Server.Poses[0], leftM, 1);
                return rig.Navigator.Health.Values.Contains(new KeyValue("distance_remaining_m", $"{leftM}.0"));
            });
            rig.Pass(40);
        }

        Assert.That((rig.Goals.Count, rig.Failures), Is.EqualTo((1, "0")));
    }

    [Test]
    public void A_goal_that_ends_aborted_because_another_replaced_it_is_not_retried()
    {
        using var rig = Driving(GoalKind.Route, [0, 1, 2]);

        rig.Shuttle.Order(GoalKind.Route, 0, 3);
        rig.Until(() => rig.Goals.Count == 2);
        rig.Pass(1);
        rig.Pass(30);

        Assert.That(rig.Goals, Is.EqualTo(new[] { Route012, "navigate_through_poses (0 100 90)" }));
        Assert.That((rig.Server.Poses.Count, rig.Failures), Is.EqualTo((1, "0")));
    }

    [Test]
    public void A_goal_of_the_other_action_waits_until_the_first_is_canceled()
    {
        using var rig = Driving(GoalKind.Route, [0, 1, 2]);

        rig.Shuttle.Order(GoalKind.Wait, 1);

        rig.Until(() => rig.Goals.Count == 2);
        Assert.That((rig.Goals[1], rig.Failures), Is.EqualTo((Post1, "0")));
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
        Assert.That(rig.Goals[1], Is.EqualTo("navigate_through_poses (0 100 90)"));
    }

    [Test]
    public void A_route_that_comes_back_to_its_start_is_sent_in_legs()
    {
        using var rig = Driving(GoalKind.Route, [0, 1, 0]);

        rig.Shuttle.Pose = new(new(100, 0), Math.PI);
        rig.Server.Succeed();

        rig.Until(() => rig.Goals.Count == 2);
        Assert.That(
            rig.Goals, Is.EqualTo(new[] { "navigate_through_poses (100 0 180)", "navigate_through_poses (0 0 180)" }));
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
    public void A_link_that_keeps_failing_is_driven_around_even_on_the_way_to_a_post()
    {
        using var rig = Driving(GoalKind.Wait, [1]);

        for (var failures = 1; failures <= 3; failures++)
        {
            rig.Server.Abort(new(0, ""));
            rig.Until(() => rig.Failures == $"{failures}");
            rig.Pass(4);
            rig.Until(() => rig.Goals.Count == failures + 1);
        }

        Assert.That(rig.Goals[^1], Is.EqualTo("navigate_through_poses (0 100 0)(100 100 -90)(100 0 -90)"));
    }

    [Test]
    public void A_result_lost_in_an_outage_is_asked_for_again()
    {
        using var rig = Driving(GoalKind.Wait, [1]);
        rig.ToShuttle.Losing.UnionWith(["get_result", "status"]);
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
        rig.Shuttle.Agent.SetInService(false, rig.Shuttle.NowS);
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
