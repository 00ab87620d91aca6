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
    public void Time_in_a_line_is_dear_only_so_far_as_the_fleet_has_other_work()
    {
        double CrowdingAt(double anHour)
        {
            var street = new PlanningScene(Campuses.Grid(9));
            street.AddRiders(1, 4, anHour);
            var values = new StopValues(street.Campus);
            values.Update(street.At(0, Idle(4), Idle(4), Idle(4)), bound: new int[9]);
            return values.Crowding;
        }

        Assert.That(CrowdingAt(1), Is.InRange(1, 1.02));
        Assert.That(CrowdingAt(60), Is.GreaterThan(CrowdingAt(30)).And.LessThan(CrowdingAt(600)));
        Assert.That(CrowdingAt(600), Is.EqualTo(new ThroughputWeights().Crowding));
    }

    [Test]
    public void With_no_hail_yet_it_looks_where_customers_are_likeliest([Values(2, 6)] int origin)
    {
        scene.Doubted[origin] = new(Chance: 0.4, 1 / 60.0, 1 / 60.0, 1 / 60.0, Clarity: 0.5, Hails: 0);
        scene.Doubted[8 - origin] = scene.Doubted[origin] with { Chance = 0.1 };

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

    [TestCase(0.1, "wait 8")]
    [TestCase(2, "wait 0")]
    public void A_shuttle_parks_unless_a_drive_is_worth_its_price(double price, string expected)
    {
        scene.AddRiders(8, 7, anHour: 6);
        scene.Settings = new() { RidersPerEmptyKm = price };

        Assert.That(Describe(planner.Plan(scene.At(0, Idle(0)))), Is.EqualTo([expected]));
    }

    [Test]
    public void Where_nobody_is_expected_shuttles_stay_where_they_are()
    {
        var goals = planner.Plan(scene.At(0, Idle(1), Idle(5)));

        Assert.That(Describe(goals), Is.EqualTo(["wait 1", "wait 5"]));
        Assert.That(goals[0]!.Reason, Does.StartWith("parked"));
        Assert.That(planner.Plan(scene.At(600, Posted(1, at: 1), Posted(5, at: 5))), Has.All.Null);
    }

    [Test]
    public void When_riders_call_a_spare_shuttle_moves_to_the_callers_whom_no_other_is_near()
    {
        scene.CallShare = 1;
        scene.AddRiders(0, 4, anHour: 30);
        scene.AddRiders(8, 4, anHour: 10);

        var goals = planner.Plan(scene.At(0, Posted(0, at: 0), Idle(2)));

        Assert.That(Describe(goals), Is.EqualTo(["-", "wait 8"]));
        Assert.That(goals[1]!.Reason, Is.EqualTo("near where calls are expected"));
    }

    [Test]
    public void When_riders_call_a_shuttle_between_them_does_not_drive_to_either()
    {
        scene.CallShare = 1;
        scene.AddRiders(2, 4, anHour: 10);
        scene.AddRiders(6, 4, anHour: 10);

        Assert.That(Describe(planner.Plan(scene.At(0, Idle(4)))), Is.EqualTo(["wait 4"]));
    }

    [Test]
    public void The_worth_of_a_post_is_what_waiting_for_a_drawn_rate_brings_and_no_other_stay_is_better()
    {
        const double PerS = 1 / 60.0, Leave = 1.5, HorizonS = 400;
        var kerb = new StopValue(new(Chance: 0.7, PerS, PerS, PerS, 0, 0), Ride: 2.5, Lesson: 0, Survey: 0);
        static double WorthOfStaying(double stayS)
        {
            var random = new Random(9);
            return Enumerable.Range(0, 100_000).Average(_ =>
            {
                var hailS = Exponential.Sample(random, PerS) - 30;
                return random.NextDouble() < 0.7 && hailS <= stayS
                    ? 2.5 * Math.Exp(-Math.Max(0, hailS) / HorizonS)
                    : Leave * Math.Exp(-stayS / HorizonS);
            });
        }

        var (worth, stayS) = kerb.Post(unwatchedS: 30, Leave, HorizonS);

        Assert.That(worth, Is.EqualTo(WorthOfStaying(stayS)).Within(0.01));
        Assert.That(worth, Is.GreaterThan(WorthOfStaying(stayS / 3)).And.GreaterThan(WorthOfStaying(3 * stayS)));
    }
}
