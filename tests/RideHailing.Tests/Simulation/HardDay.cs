using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Tests.Simulation;

/// <summary>
/// Eight hours on the paper's campus with small batteries that last 30% less than they are said to. Of two chargers one
/// is dead, and every half hour other streets are closed.
/// </summary>
internal sealed class HardDay
{
    public const int Shuttles = 3;
    public const double RangeKm = 20;

    private const int ClosedStreets = 4;

    private readonly Random random;
    private readonly FleetRun run;

    public HardDay(int seed, double use = 1.3)
    {
        random = new Random(seed);
        var scenario = SmallScenario.Paper(8 * 3600, world => world with
        {
            Shuttles = Shuttles,
            CallShare = random.Next(3) / 2.0,
            Physics = seed % 4 == 3 ? Physics.Street : Physics.Paper,
            BatteryUse = use,
            BatteryStart = 0.4 + (0.6 * random.NextDouble()),
            DeadChargers = 1,
            Fleet = world.Fleet with
            {
                Battery = new() { RangeKm = RangeKm },
                Shuttle = world.Fleet.Shuttle with { Seats = random.Next(1, 4) },
            },
        });
        var sites = scenario.Campus.Stops.OrderBy(_ => random.Next()).Take(2).ToList();
        var nodes = scenario.Campus.NodeIds.Select(node =>
            scenario.Campus[node] with { Chargers = sites.Contains(node) ? random.Next(1, 3) : 0 });

        // Walkers would only cost time.
        scenario = scenario with
        {
            Campus = new CampusGraph(nodes, scenario.Campus.Links.Select(link => link.Spec)),
            Routes = [.. scenario.Routes.Where(route => route.CustomerShare > 0)],
        };
        run = scenario.Start(seed % 2 == 0 ? PlannerVariant.Throughput : PlannerVariant.Parked, seed);
    }

    public bool FoundAChargerDead { get; private set; }

    public RunScore Run() => Scorer.Score(run, afterStep: () =>
    {
        if (run.NowS % 1800 == 900)
        {
            CloseOtherStreets(run.Coordinator!);
            FoundAChargerDead |= run.Shuttles.Any(each => each.Agent.Condition.DeadChargers.Count > 0);
        }
    });

    private void CloseOtherStreets(Coordinator coordinator)
    {
        var campus = run.Scenario.Campus;
        var until = run.Now + Duration.FromSeconds(1800);
        foreach (var link in campus.Links.Where(each => each.Drivable).OrderBy(_ => random.Next()).Take(ClosedStreets))
        {
            var street = WholeStreet.Along(campus, link);
            coordinator.CloseStreet(street.Name, street.Links, until, run.Now);
        }
    }
}
