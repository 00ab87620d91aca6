using MathNet.Numerics.Distributions;
using RideHailing.Core.Campus;
using RideHailing.Core.Planning.Throughput;
using static RideHailing.Tests.Core.Planning.PlanningScene;

namespace RideHailing.Tests.Core.Planning.Throughput;

public class ThroughputPlannerTests
{
    private PlanningScene scene;
    private ThroughputPlanner planner;

    [SetUp]
    public void UseAStreetOfNineNodes()
    {
        scene = new PlanningScene(Campuses.Grid(9));
        planner = new ThroughputPlanner();
    }

    [Test]
    public void Of_two_equally_busy_kerbs_it_takes_the_nearer_and_says_why()
    {
        scene.AddRiders(1, 4, anHour: 60);
        scene.AddRiders(7, 4, anHour: 60);

        var goal = planner.Plan(scene.At(0, Idle(5))).Single()!;

        Assert.That(Describe([goal]), Is.EqualTo(["wait 7"]));
        Assert.That(goal.Reason, Is.EqualTo("1.0 hails a minute there"));
    }

    [Test]
    public void Of_two_equally_near_kerbs_it_takes_the_one_with_short_rides([Values(2, 6)] int shortRides)
    {
        scene.AddRiders(2, shortRides == 2 ? 3 : 8, anHour: 60);
        scene.AddRiders(6, shortRides == 6 ? 5 : 0, anHour: 60);

        Assert.That(Describe(planner.Plan(scene.At(0, Idle(4)))), Is.EqualTo([$"wait {shortRides}"]));
    }

    [Test]
    public void It_leaves_a_kerb_to_a_shuttle_that_is_about_to_come_free_beside_it()
    {
        scene.AddRiders(1, 4, anHour: 30);
        scene.AddRiders(7, 4, anHour: 30);

        Assert.That(Describe(planner.Plan(scene.At(0, Idle(5), Riding(to: 8, inS: 5)))), Is.EqualTo(["wait 1", "-"]));
    }

    [Test]
    public void Shuttles_line_up_at_a_kerb_that_is_busy_enough()
    {
        scene.AddRiders(1, 4, anHour: 240);
        scene.AddRiders(7, 4, anHour: 10);

        Assert.That(Describe(planner.Plan(scene.At(0, Idle(4), Idle(4), Idle(4)))), Has.All.EqualTo("wait 1"));
    }

    [Test]
    public void With_no_hail_yet_it_looks_where_more_people_leave_than_arrive([Values(2, 6)] int origin)
    {
        Array.Clear(scene.Seen.WatchedS);
        scene.Seen.Walkers[scene.Campus.Link(origin, origin == 2 ? 1 : 7).Index] = 120;

        var goal = planner.Plan(scene.At(0, Idle(4))).Single()!;

        Assert.That(Math.Sign(goal.End.Index - 4), Is.EqualTo(Math.Sign(origin - 4)));
        Assert.That(goal.Reason, Does.StartWith("looking for customers"));
    }

    [TestCase(66, "-")]
    [TestCase(240, "wait 6")]
    public void A_shuttle_changes_its_goal_only_for_a_real_gain(int rivalAnHour, string expected)
    {
        scene.AddRiders(2, 4, anHour: 60);
        scene.AddRiders(6, 4, rivalAnHour);

        Assert.That(Describe(planner.Plan(scene.At(0, Posted(2, at: 4)))), Is.EqualTo([expected]));
    }

    [Test]
    public void It_sends_nobody_where_no_open_link_leads()
    {
        scene.AddRiders(0, 4, anHour: 240);
        scene.AddRiders(8, 4, anHour: 20);
        scene.Router = Router.ForShuttles(scene.Campus, closed: [scene.Campus.Link(1, 0)]);

        Assert.That(Describe(planner.Plan(scene.At(0, Idle(2)))), Is.EqualTo(["wait 8"]));
    }

    [Test]
    public void The_cost_of_a_post_is_what_waiting_for_a_drawn_rate_costs_and_no_other_stay_is_better()
    {
        var kerb = new StopValue(new(0.8, 70), RideS: -40, LeaveS: 260);
        double CostOfStaying(double stayS)
        {
            var random = new Random(9);
            return Enumerable.Range(0, 100_000).Average(_ =>
            {
                var rate = Gamma.Sample(random, 0.8, 70);
                var hailS = (-Math.Log(random.NextDouble()) / rate) - 30;
                return hailS <= stayS ? Math.Max(0, hailS) + kerb.RideS : stayS + kerb.LeaveS;
            });
        }

        Assert.That(kerb.PostS(30), Is.EqualTo(CostOfStaying(kerb.StayS(30))).Within(2));
        Assert.That(kerb.PostS(30), Is.LessThan(CostOfStaying(40)).And.LessThan(CostOfStaying(500)));
    }
}
