using RideHailing.Benchmarks.Workloads;
using RideHailing.Core.Planning.Throughput;
using RideHailing.Maps;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Benchmarks.Runs;

/// <summary>
/// A round of coordinate search for the throughput planner's weights, from seed 1000. Each is tried lower and higher on
/// the same customers, and is worth changing where the gain is more than its interval.
/// </summary>
internal static class WeightSearch
{
    private const double Step = 1.5;
    private const int Runs = 12;

    public static void Report()
    {
        Scenario[] scenarios = [Read("paper"), Read("class-change"), ScenarioFile.Paper(World.Grid(9, 7))];
        var present = new ThroughputWeights();
        var served = Served(scenarios, present);
        Table.Start("Weight", "Value", $"Share served, with it over {Step}", $"With it times {Step}");
        foreach (var weight in typeof(ThroughputWeights).GetProperties())
        {
            var value = (double)weight.GetValue(present)!;
            string Gain(double tried)
            {
                var changed = present with { };
                weight.SetValue(changed, tried);
                var gain = Estimate.Of(Served(scenarios, changed).Zip(served, (one, other) => one - other))!;
                return $"{gain.Mean:+0.000;−0.000} ± {gain.Ci95:0.000}";
            }

            Table.Row($"`{weight.Name}`", value, Gain(value / Step), Gain(value * Step));
        }
    }

    private static Scenario Read(string name) =>
        ScenarioFile.Read($"config/scenarios/{name}.yaml", null, map => CampusFile.Read(map).Campus);

    private static List<double> Served(Scenario[] scenarios, ThroughputWeights weights) =>
    [
        .. scenarios.SelectMany(scenario =>
        {
            var fleet = scenario.Settings.Fleet;
            var settings =
                scenario.Settings with { Fleet = fleet with { Planner = fleet.Planner with { Weights = weights } } };
            return new Trials(Runs, Seed: 1000)
                .Compare(scenario with { Settings = settings }, [PlannerVariant.Throughput])
                .Runs.Select(run => run.Scores[0].ServedFraction!.Value);
        }),
    ];
}
