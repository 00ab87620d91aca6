using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;

namespace RideHailing.Tests.Core.Fleet;

public class ShuttleAgentTests
{
    // 0 1 2 along y = 0, and 3 4 5 along y = 100.
    private static readonly CampusGraph Campus = Campuses.Grid(3, 2);

    private DrivenShuttle shuttle;

    [SetUp]
    public void StandAtNodeZero() => shuttle = new DrivenShuttle(Campus, 0);

    [Test]
    public void It_drives_a_route_through_every_node_and_is_then_idle()
    {
        shuttle.Hear(shuttle.Order(GoalKind.Route, 0, 3, 4, 1));

        Assert.That(shuttle.Activity, Is.EqualTo(Activity.Exploring));
        Assert.That(shuttle.Run(70), Is.SupersetOf(new Point[] { new(0, 100), new(100, 100), new(100, 0) }));
        Assert.That(shuttle.Activity, Is.EqualTo(Activity.Idle));
    }

    [Test]
    public void Parked_off_the_road_it_keeps_its_route_until_it_has_joined_and_left_it([Values(28, 45)] int offM)
    {
        var agent = shuttle.Agent;
        long? DriveAt(double y, int second)
        {
            agent.UpdatePose(new Pose(new(50, y), 0), new RosTime(second));
            agent.Tick(new RosTime(second));
            return agent.Drive?.Number;
        }

        DriveAt(-offM, 1);
        shuttle.Hear(shuttle.Order(GoalKind.Route, 1, 2));

        Assert.That(Enumerable.Range(2, 30).Select(second => DriveAt(-offM, second)), Has.All.EqualTo(1));
        Assert.That(DriveAt(0, 40), Is.EqualTo(1));
        Assert.That(DriveAt(-offM, 50), Is.Null);
    }

    [Test]
    public void Told_to_go_back_it_first_finishes_the_link_that_it_is_on()
    {
        shuttle.Hear(shuttle.Order(GoalKind.Wait, 2));
        shuttle.Run(5);
        shuttle.Hear(shuttle.Order(GoalKind.Wait, 0));

        Assert.That(shuttle.Run(40).Max(point => point.X), Is.EqualTo(100));
        Assert.That((shuttle.Activity, shuttle.Position), Is.EqualTo((Activity.Waiting, new Point(0, 0))));
    }

    [Test]
    public void A_hail_stops_it_and_no_goal_moves_it_until_the_rider_has_boarded_ridden_and_alighted()
    {
        shuttle.Hear(shuttle.Order(GoalKind.Wait, 2));
        shuttle.Run(2);

        Assert.That(shuttle.Agent.Hail(new(4), new RosTime(shuttle.NowS)), Is.EqualTo(HailAnswer.Accepted));
        var activities = new List<Activity>();
        for (var second = 0; second < 100 && !shuttle.Agent.Status.Free; second++)
        {
            shuttle.Hear(shuttle.Order(GoalKind.Wait, 0));
            activities.Add(shuttle.Activity);
            var riding = shuttle.Activity == Activity.Riding;
            Assert.That(shuttle.Agent.Drive?.Kind, Is.EqualTo(riding ? GoalKind.Ride : null));
            shuttle.Run(1);
        }

        Assert.That(
            activities.CountBy(activity => activity).Select(count => $"{count.Key} {count.Value}"),
            Is.EqualTo(["Boarding 10", "Riding 38", "Alighting 10"]));
        Assert.That(shuttle.Position, Is.EqualTo(new Point(100, 100)));
    }

    [Test]
    public void Boarding_time_counts_from_when_it_has_stopped_rolling()
    {
        shuttle.Agent.Hail(new(2), new RosTime(1));
        for (var second = 2; second <= 15; second++)
        {
            shuttle.Agent.UpdatePose(new Pose(new(2 * Math.Min(second, 6), 0), 0), new RosTime(second));
            shuttle.Agent.Tick(new RosTime(second));
        }

        Assert.That(shuttle.Agent.Drive, Is.Null);
        shuttle.Agent.Tick(new RosTime(16));
        Assert.That(shuttle.Agent.Drive?.Kind, Is.EqualTo(GoalKind.Ride));
    }

    [Test]
    public void An_open_door_holds_it_past_the_boarding_time()
    {
        shuttle.Agent.Hold(true, new RosTime(shuttle.NowS));
        shuttle.Agent.Hail(new(2), new RosTime(shuttle.NowS));

        Assert.That(shuttle.Run(60), Has.All.EqualTo(new Point(0, 0)));
        shuttle.Agent.Hold(false, new RosTime(shuttle.NowS));
        Assert.That(shuttle.Run(1)[0].X, Is.Positive);
    }

    [Test]
    public void A_hail_that_it_cannot_take_is_refused_with_the_cause_and_teaches_nothing()
    {
        var agent = shuttle.Agent;
        Assert.That(agent.Hail(new(0), new RosTime(1)), Is.EqualTo(HailAnswer.AlreadyThere));
        Assert.That(agent.Hail(new(2), new RosTime(100)), Is.EqualTo(HailAnswer.Unlocated));
        shuttle.Close(Campus.Link(1, 2), Campus.Link(5, 2));
        Assert.That(agent.Hail(new(2), new RosTime(1)), Is.EqualTo(HailAnswer.NoRoute));
        agent.SetInService(false, new RosTime(1));
        Assert.That(agent.Hail(new(4), new RosTime(1)), Is.EqualTo(HailAnswer.OutOfService));
        agent.SetInService(true, new RosTime(1));
        Assert.That(agent.Hail(new(4), new RosTime(1)), Is.EqualTo(HailAnswer.Accepted));
        Assert.That(agent.Hail(new(5), new RosTime(1)), Is.EqualTo(HailAnswer.Occupied));

        var trips = EvidenceTotals.Of(Campus, agent.Fleet.Ledger).Trips;
        Assert.That(trips.Keys, Is.EqualTo([(new NodeId(0), new NodeId(4))]));
    }

    [Test]
    public void A_kerb_counts_as_watched_only_while_the_shuttle_is_free()
    {
        shuttle.Run(9);
        shuttle.Agent.Hail(new(2), new RosTime(shuttle.NowS));
        shuttle.Run(45);

        // Its nine seconds there, and the thirty before in which a customer would still have been waiting.
        var watchedS = EvidenceTotals.Of(Campus, shuttle.Agent.Fleet.Ledger).WatchedS;
        Assert.That(watchedS, Is.EqualTo([39.0, 0, 0, 0, 0, 0]).Within(1e-9));
    }

    [Test]
    public void A_ride_goes_round_a_link_that_closes_and_waits_out_a_closure_with_no_way_round()
    {
        shuttle.Agent.Hail(new(2), new RosTime(shuttle.NowS));
        shuttle.Run(15);
        shuttle.Close(Campus.Link(1, 2), Campus.Link(5, 2));
        shuttle.Run(60);
        Assert.That((shuttle.Activity, shuttle.Agent.Drive), Is.EqualTo((Activity.Riding, (object?)null)));
        Assert.That(shuttle.Agent.Status.ReadyAt, Is.Null, "It must not promise the planner that it will be free.");

        shuttle.Close(Campus.Link(1, 2));

        Assert.That(shuttle.Run(100), Does.Contain(new Point(200, 100)));
        Assert.That((shuttle.Activity, shuttle.Position), Is.EqualTo((Activity.Idle, new Point(200, 0))));
    }

    [Test]
    public void A_blocked_link_is_avoided_for_a_while_and_the_rider_is_kept()
    {
        shuttle.Agent.Hail(new(1), new RosTime(shuttle.NowS));
        shuttle.Run(15);

        var drive = shuttle.Agent.Drive!;
        shuttle.Agent.DriveBlocked(
            drive.Number, new(drive.Link, TurnFrom: null, Seen: true), new RosTime(shuttle.NowS));

        Assert.That(shuttle.Agent.Status.Avoided, Is.EqualTo([Campus.Link(0, 1)]));
        Assert.That(shuttle.Run(100), Does.Contain(new Point(0, 100)).And.Contain(new Point(100, 0)));
        shuttle.Run(300);
        Assert.That(shuttle.Agent.Status.Avoided, Is.Empty);
    }

    [Test]
    public void Expired_repeated_and_outranked_orders_and_those_for_others_are_ignored()
    {
        var first = shuttle.Order(GoalKind.Wait, 1);
        shuttle.Hear(first);
        shuttle.Hear(shuttle.Order(GoalKind.Wait, 2));

        shuttle.Hear(first);
        shuttle.Hear(shuttle.Order(GoalKind.Wait, 3) with { ExpiresAt = new RosTime(0) });
        shuttle.Hear(shuttle.Order(GoalKind.Wait, 4) with { Authority = new(0, 1) });
        shuttle.Hear(shuttle.Order(GoalKind.Wait, 5) with { Shuttle = "b" });
        shuttle.Hear(shuttle.Order(GoalKind.Ride, 5));

        Assert.That(shuttle.Agent.Status.Goal!.End, Is.EqualTo(new NodeId(2)));
    }

    [Test]
    public void It_plans_for_itself_only_after_losing_a_coordinator()
    {
        shuttle = new DrivenShuttle(Campus, 0, new FleetSettings());
        Assert.That(shuttle.Run(60), Has.All.EqualTo(new Point(0, 0)));

        shuttle.Close();

        Assert.That(shuttle.Run(10), Has.All.EqualTo(new Point(0, 0)));
        Assert.That(shuttle.Run(120), Has.Some.Not.EqualTo(new Point(0, 0)));
        Assert.That(shuttle.Agent.Status.SelfDispatching);
    }
}
