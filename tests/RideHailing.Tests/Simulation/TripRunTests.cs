using MathNet.Numerics.Statistics;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;
using RideHailing.Tests.Nodes.Trips;

namespace RideHailing.Tests.Simulation;

public class TripRunTests
{
    private const string Log = """
        time,from_x,from_y,to_x,to_y
        2024-03-21 08:10,300,0,0,0
        2024-03-23 08:10,300,0,0,0
        2024-03-23 08:12,300,0,100,0
        2024-03-23 12:00,100,0,0,0
        2024-03-25 07:59:59,0,0,200,0
        2024-03-25 08:10,0,0,200,0
        2024-03-25 08:12,0,0,10,0
        2024-03-25 08:13,0,0,0,900
        2024-03-25 08:19:59,0,0,300,0
        2024-03-25 08:20,0,0,200,0
        2024-03-26 08:05,0,0,200,0
        2024-03-27 08:05,0,0,200,0
        """;

    [TestCase(false)]
    [TestCase(true)]
    public void Every_trip_is_accounted_for_and_closed_hours_take_no_steps(bool hasCar)
    {
        var run = Days(historyDays: 0, world => world with { Physics = hasCar ? Physics.Street : Physics.Paper })
            .Start(PlannerVariant.Parked);
        var steps = 0;

        var score = Scorer.Score(run, afterStep: () => steps++);

        Assert.That((score.Customers, score.Served), Is.EqualTo((3, 3)));
        Assert.That(run.Population.LeftOut, Is.EqualTo(new LeftOut(OutOfReach: 1, NoRide: 1, OutsideHours: 2)));
        Assert.That(score.Riders.ByHour[8], Is.EqualTo((3, 3)));
        Assert.That(score.DrivenKm - score.EmptyKm, Is.EqualTo(0.7).Within(0.1));
        Assert.That(steps, Is.InRange(2400 + 75, 2400 + 300), "The last rider is taken home after closing.");
    }

    [Test]
    public void History_is_the_days_before_and_no_others_and_every_node_starts_with_it()
    {
        var run = Days(historyDays: 3).Start(PlannerVariant.Sensing);
        run.Step();

        foreach (var node in new[] { run.Coordinator!.Fleet, run.Shuttles[0].Agent.Fleet })
        {
            var known = EvidenceTotals.Of(TripStreet.Campus, node.Ledger);
            Assert.That(known.Pickups, Is.EqualTo([0.0, 0, 0, 2]));
            Assert.That(known.WatchedS[2], Is.EqualTo(1200), "Days with no trip in the log say nothing.");
            var believed = node.BeliefsAt(run.Now).Evidence;
            Assert.That(believed.Pickups[3] / believed.WatchedS[3], Is.EqualTo(2.0 / 1200).Within(1).Percent);
        }
    }

    [TestCase(3, 3)]
    [TestCase(0, 0)]
    public void A_parked_shuttle_waits_at_the_busiest_stop_of_the_history_or_else_of_the_run(int historyDays, int stop)
    {
        var run = Days(historyDays).Start(PlannerVariant.Parked);

        Scorer.Score(run);

        var home = TripStreet.Campus.Nodes[stop].Position;
        Assert.That(run.Shuttles[0].Vehicle.Pose.Position.DistanceTo(home), Is.LessThan(5));
    }

    [Test]
    public void Every_stop_with_customers_gets_a_parked_shuttle_before_any_gets_two() => Assert.That(
        ParkedPlanner.Stops([1, 0, 30, 8], shuttles: 7).Select(stop => stop.Index), Is.EqualTo([2, 3, 0, 2, 2, 2, 2]));

    [Test]
    public void Trips_routes_and_walkers_mix()
    {
        var scenario = Days(historyDays: 0, world => world with { WalkersPerTrip = 50 }) with
        {
            Routes = [new RouteGroup { From = 3, To = 1, RatePerMin = 5, CustomerShare = 1 }],
        };

        var population = new Population(scenario, new Seed(1, 0));

        Assert.That(population.Customers.Count(one => one.Origin == new NodeId(0)), Is.EqualTo(3));
        Assert.That(population.Customers.Count(one => one.Origin == new NodeId(3)), Is.EqualTo(200).Within(50));
        Assert.That(population.People.Count(one => one.Origin == new NodeId(0)), Is.EqualTo(153).Within(40));
    }

    [Test]
    public void The_worlds_patience_can_differ_from_the_fleets_and_between_people_without_changing_who_comes()
    {
        var usual = new Population(SmallScenario.Paper(36000), new Seed(1, 0));
        var scenario = SmallScenario.Paper(36000, world => world with { PatienceS = 90, PatienceSdS = 45 });

        var customers = new Population(scenario, new Seed(1, 0)).Customers;

        var (mean, sd) = customers.Select(one => one.PatienceS!.Value).MeanStandardDeviation();
        Assert.That(new[] { mean, sd }, Is.EqualTo([90.0, 45]).Within(4));
        Assert.That(customers.Select(one => one.HailS), Is.EqualTo(usual.Customers.Select(one => one.HailS)));
        Assert.That(scenario.Settings.SimulatedFleet.Shuttle.PatienceS, Is.EqualTo(30));
    }

    [Test]
    public void A_best_horizon_is_chosen_on_other_seeds_and_then_run_beside_the_scenarios_own()
    {
        var plan = new StudyPlan([PlannerVariant.Oracle, PlannerVariant.Parked]) { WithBestHorizons = true };

        var study = Study.Run(SmallScenario.Paper(600), plan, new Trials(1, 7));

        var search = study.Horizons.Single();
        var best = search.Tried.Planners.MaxBy(result => result.Riders.Mean)!.Name;
        Assert.That(search.Trials.Seed, Is.EqualTo(1007));
        Assert.That(search.Tried.Planners.DistinctBy(result => result.EmptyKm.Mean).Count(), Is.GreaterThan(4));
        Assert.That(study.Main.Planners.Select(result => result.Name), Is.EqualTo(["oracle", best, "parked"]));
        Assert.That(study.Answer.Result.Name, Is.EqualTo("parked"), "No real fleet has the oracle.");
    }

    private static Scenario Days(int historyDays, Func<ScenarioSettings, ScenarioSettings>? change = null)
    {
        var service = TripStreet.NewYork with { HoursText = "08:00-08:20" };
        var settings = new ScenarioSettings { Shuttles = 1, Fleet = new() { Service = service } };
        return new Scenario("log", TripStreet.Campus, change?.Invoke(settings) ?? settings, [])
        {
            Trips = TripStreet.Read(Log),
            HistoryDays = historyDays,
        }.On(new DateOnly(2024, 3, 25), new DateOnly(2024, 3, 26));
    }
}
