using RideHailing.Core.Campus;
using RideHailing.Core.Planning;
using RideHailing.Core.Planning.Paper;
using static RideHailing.Tests.Core.Planning.PlanningScene;

namespace RideHailing.Tests.Core.Planning;

public class PaperPlannerTests
{
    private PlanningScene scene;

    [SetUp]
    public void OneCustomerAHorizonAtNodeZero()
    {
        scene = new PlanningScene(Campuses.Grid(8));
        scene.AddRiders(0, 7, anHour: 16);
    }

    [Test]
    public void The_nearest_shuttle_takes_the_post_and_the_spare_one_explores()
    {
        var goals = new ExpectedValuePlanner().Plan(scene.At(0, Idle(7), Idle(2)));

        Assert.That(Describe(goals), Is.EqualTo(["route", "wait 0"]));
        Assert.That(goals[0]!.Nodes.Select(node => node.Index), Is.EqualTo([7, 6, 5, 4, 3, 2]));
    }

    [Test]
    public void A_post_is_refilled_when_its_shuttle_leaves_with_a_rider()
    {
        var planner = new ExpectedValuePlanner();
        var explorer = new ShuttleSnapshot(true, new(5), 0, new Goal(GoalKind.Route, [new(5), new(6)], ""));

        Assert.That(Describe(planner.Plan(scene.At(0, explorer, Posted(0, at: 0)))), Is.EqualTo(["-", "-"]));
        Assert.That(Describe(planner.Plan(scene.At(1, explorer, Riding(7, 140)))), Is.EqualTo(["wait 0", "-"]));
    }

    [Test]
    public void Posts_change_only_when_a_horizon_starts()
    {
        var planner = new ExpectedValuePlanner();
        planner.Plan(scene.At(0, Posted(0, at: 0)));
        scene.AddRiders(6, 1, anHour: 60);

        Assert.That(Describe(planner.Plan(scene.At(299, Posted(0, at: 0)))), Is.EqualTo(["-"]));
        Assert.That(Describe(planner.Plan(scene.At(300, Posted(0, at: 0)))), Is.EqualTo(["wait 6"]));
    }

    [Test]
    public void The_sensing_planner_never_waits()
    {
        var planner = new SensingPlanner();

        Assert.That(Describe(planner.Plan(scene.At(0, Idle(0)))), Is.EqualTo(["route"]));
    }

    [Test]
    public void A_nodes_own_risk_overrides_the_fleets()
    {
        var settings = new PlannerSettings { Risk = 0.05 };
        int Posts(PlannerSettings each)
        {
            scene.Settings = each;
            return Describe(new ChanceConstrainedPlanner().Plan(scene.At(0, Idle(1), Idle(2), Idle(3))))
                .Count(goal => goal == "wait 0");
        }

        Assert.That(Posts(settings), Is.Zero);
        Assert.That(Posts(settings with { RiskNodes = [0], RiskValues = [0.95] }), Is.EqualTo(1));
    }

    [Test]
    public void Nobody_is_posted_where_no_open_link_leads()
    {
        scene.Router = Router.ForShuttles(scene.Campus, closed: [scene.Campus.Link(1, 0)]);

        Assert.That(Describe(new ExpectedValuePlanner().Plan(scene.At(0, Idle(2)))), Is.EqualTo(["route"]));
    }

    [Test]
    public void On_a_map_with_no_route_of_full_length_a_short_one_to_an_unknown_link_is_taken()
    {
        scene = new PlanningScene(Campuses.Grid(4));
        scene.Seen.WindowS[scene.Campus.Link(1, 0).Index] = 0;

        var goals = new SensingPlanner().Plan(scene.At(0, Idle(1)));

        Assert.That(goals.Single()!.End.Index, Is.Zero);
    }

    [Test]
    public void Explorers_go_to_the_least_certain_links_and_keep_out_of_each_others_way()
    {
        scene = new PlanningScene(Campuses.Grid(3));
        scene.Seen.WindowS[scene.Campus.Link(1, 0).Index] = 5;
        scene.Seen.WindowS[scene.Campus.Link(1, 2).Index] = 0;
        var planner = new SensingPlanner();

        var goals = planner.Plan(scene.At(0, Idle(1), Idle(1)));

        Assert.That(goals.Select(goal => goal!.End.Index), Is.EqualTo([2, 0]));
    }
}
