using BenchmarkDotNet.Attributes;
using RideHailing.Benchmarks.Workloads;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Demand.Hails;
using RideHailing.Core.Fleet;
using RideHailing.Core.Planning;
using RideHailing.Simulation.Runs;

namespace RideHailing.Benchmarks.Micro;

/// <summary>
/// The dearest plan that there is: every shuttle is free and has no goal, and beliefs and routes are worked out from
/// nothing. The evidence is that of five simulated minutes.
/// </summary>
public class PlanBenchmark
{
    private static readonly Dictionary<int, FleetRun> Runs = [];

    private FleetRun run = null!;
    private PlannerVariant variant = null!;
    private List<ShuttleSnapshot> shuttles = null!;

    [Params(33, 2000)]
    public int Nodes { get; set; }

    [Params("sensing", "expected-value", "chance-constrained", "throughput")]
    public string Planner { get; set; } = "";

    public static void Report()
    {
        Table.Start("Planner", "33 nodes, 5 shuttles", "2,000 nodes, 100 shuttles");
        foreach (var planner in Timing.Of<PlanBenchmark>().GroupBy(timing => timing.Case(nameof(Planner))))
        {
            Table.Row([planner.Key, .. planner.OrderBy(timing => timing.Case(nameof(Nodes)))]);
        }
    }

    [GlobalSetup]
    public void SetUp()
    {
        if (!Runs.TryGetValue(Nodes, out run!))
        {
            var world = new[] { World.Paper, World.City }.Single(each => each.Campus.Nodes.Count == Nodes);
            Runs[Nodes] = run = world.Start(durationS: 300);
            while (run.Step())
            {
            }
        }

        variant = PlannerVariant.All.Single(each => each.Name == Planner);
        shuttles = [.. run.Shuttles.Select(one => new ShuttleSnapshot(true, one.Agent.Status.ReadyAt!.Value, 0, null))];
    }

    [Benchmark]
    public object Plan()
    {
        var (campus, settings) = (run.Scenario.Campus, variant.Apply(run.Scenario.Settings.SimulatedFleet));
        var (ledger, reach) = (run.Coordinator!.Fleet.Ledger, Dispatcher.ReachOf(campus, settings));
        var estimator = new BeliefEstimator(campus, ledger);
        var planner = settings.Planner.Catalog.Create(settings.Planner.Name);
        var router = Router.ForShuttles(campus);
        var goals = planner.Plan(new(
            campus, new RosTime(run.NowS), shuttles, router, () => estimator.At(new RosTime(run.NowS), settings.Belief))
        {
            Settings = settings.Planner,
            PatienceS = settings.Shuttle.PatienceS,
            Reach = reach,
            EstimateHails = () => new HailEstimator(campus, new(campus, ledger, settings.Service.Clock), new())
                .At(new RosTime(run.NowS), settings.Belief, reach),
        });
        return goals.Contains(null) ? throw new InvalidOperationException("A shuttle was given no goal.") : goals;
    }
}
