using RideHailing.Core.Planning;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;
using RideHailing.Tests.Core;

namespace RideHailing.Tests.Simulation;

/// <summary>The default planner with the real shuttles, sensing and evidence.</summary>
public class ThroughputRunTests
{
    [Test]
    public void An_empty_campus_is_searched_once_and_then_all_but_left_alone()
    {
        var run = OnAGrid(shuttles: 3, durationS: 5400, []).Start(PlannerVariant.Throughput);

        RunFor(run, 2700);
        var searchedM = run.DrivenM;
        RunFor(run, 2700);

        Assert.That(searchedM, Is.InRange(2000, 30_000));
        Assert.That(run.DrivenM - searchedM, Is.LessThan(0.15 * searchedM));
    }

    [Test]
    public void Whichever_stop_has_the_only_customers_it_is_found([Range(0, 19)] int kerb)
    {
        RouteGroup[] routes = [new() { From = kerb, To = kerb < 5 ? kerb + 5 : kerb - 5, CustomerShare = 1 }];
        var run = OnAGrid(shuttles: 2, durationS: 1800, routes).Start(PlannerVariant.Throughput, run: kerb);

        while (run.Pickups.Count < 3 && run.Step())
        {
        }

        Assert.That(run.Pickups, Has.Count.AtLeast(3));
    }

    [Test]
    public void A_higher_price_for_empty_kilometres_drives_fewer()
    {
        static double EmptyKm(double price) => Scorer.Score(SmallScenario.Paper(1800, world => world with
        {
            Fleet = world.Fleet with { Planner = new PlannerSettings { RidersPerEmptyKm = price } },
        }).Start(PlannerVariant.Throughput)).EmptyKm;

        Assert.That(EmptyKm(2), Is.LessThan(0.7 * EmptyKm(0.1)));
        Assert.That(EmptyKm(10), Is.LessThan(0.3 * EmptyKm(0.1)));
    }

    private static Scenario OnAGrid(int shuttles, double durationS, RouteGroup[] routes)
    {
        var paper = ScenarioFile.Paper(Campuses.Grid(5, 4));
        return paper with
        {
            Settings = paper.Settings with { Shuttles = shuttles, DurationS = durationS },
            Routes = routes is [] ? [new RouteGroup { From = 0, To = 1, StartS = 10 * durationS }] : routes,
        };
    }

    private static void RunFor(FleetRun run, int steps)
    {
        while (steps-- > 0 && run.Step())
        {
        }
    }
}
