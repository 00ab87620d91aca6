using System.Reflection;
using MathNet.Numerics.LinearAlgebra;
using RideHailing.Benchmarks.Workloads;
using RideHailing.Core.Demand.Hails;
using RideHailing.Core.Planning.Throughput;
using RideHailing.Maps;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Benchmarks.Runs;

/// <summary>
/// Fits the throughput planner's weights, on seeds from 1000. Each trial moves every weight up or down at random, and
/// serves the same customers with those moves and with their opposites. Least squares then gives each weight's slope,
/// and the weight follows it as far as it is clear of the noise. A run's score is its share served, less the price of
/// its empty kilometres, since a weight could otherwise gain by undoing that price.
/// </summary>
internal static class WeightSearch
{
    private const double Probe = 1.5;
    private const int FirstSeed = 1000;
    private const int TrialsAScenario = 150;

    private static readonly string[] Files =
        ["paper", "class-change", "spread", "moving-hot-spot", "one-kerb", "rare-hails"];

    // A step starts from the weights in use. To take another, put the fitted values in their records.
    private static readonly OrderedDictionary<string, double> InUse =
        new([.. WeightsOf(new ThroughputWeights()), .. WeightsOf(new HailWeights())]);

    // These are chances, which stay clear of certainty.
    private static readonly Dictionary<string, double> Limits = new()
    {
        [nameof(HailWeights.Returning)] = 0.9,
        [nameof(HailWeights.ShareDoubt)] = 0.9,
        [nameof(HailWeights.NobodyHails)] = 0.7,
    };

    public static void Report()
    {
        Scenario[] scenarios = [.. Files.Select(Read), ScenarioFile.Paper(World.Grid(9, 7))];
        var weights = Vector<double>.Build.DenseOfEnumerable(InUse.Values);
        var (slopes, error) = Slopes(scenarios, weights);

        // A slope of two standard errors makes half a step.
        var steps = slopes.Map(slope => slope * Math.Abs(slope) / ((slope * slope) + (4 * error * error)));
        var fitted = Moved(weights, steps);
        Table.Start("Weight", "In use", $"Score gained by a factor of {Probe}", "Fitted");
        foreach (var (i, name) in InUse.Keys.Index())
        {
            var gain = $"{slopes[i]:+0.000;−0.000;0.000} ± {2 * error:0.000}";
            Table.Row($"`{name}`", weights[i], gain, $"{fitted[i]:G3}");
        }
    }

    private static Scenario Read(string name) =>
        ScenarioFile.Read($"config/scenarios/{name}.yaml", null, map => CampusFile.Read(map).Campus);

    /// <summary>What a move of each weight gains in the score, and the standard error of each.</summary>
    private static (Vector<double> Slopes, double Error) Slopes(Scenario[] scenarios, Vector<double> weights)
    {
        var random = new Random(FirstSeed);
        var trials = scenarios.Length * TrialsAScenario;
        var moves = Matrix<double>.Build.Dense(trials, weights.Count, (_, _) => (2 * random.Next(2)) - 1);
        var (up, down) = (Vector<double>.Build.Dense(trials), Vector<double>.Build.Dense(trials));
        Parallel.For(0, trials, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, trial =>
        {
            var scenario = scenarios[trial % scenarios.Length];
            up[trial] = Score(scenario, Moved(weights, moves.Row(trial)), new Seed(FirstSeed, trial));
            down[trial] = Score(scenario, Moved(weights, -moves.Row(trial)), new Seed(FirstSeed, trial));
        });

        var gains = (up - down) / 2;
        var slopes = moves.QR().Solve(gains);
        return (slopes, (gains - (moves * slopes)).L2Norm() / (trials - weights.Count));
    }

    private static Vector<double> Moved(Vector<double> weights, Vector<double> steps) => weights.MapIndexed(
        (i, weight) => Math.Min(
            weight * Math.Pow(Probe, steps[i]), Limits.GetValueOrDefault(InUse.GetAt(i).Key, double.MaxValue)));

    private static double Score(Scenario scenario, Vector<double> weights, Seed seed)
    {
        var fleet = scenario.Settings.Fleet;
        fleet = fleet with
        {
            Planner = fleet.Planner with { Weights = Fill(new ThroughputWeights(), weights) },
            Belief = fleet.Belief with { Weights = Fill(new HailWeights(), weights) },
        };
        var tried = scenario with { Settings = scenario.Settings with { Fleet = fleet } };
        var run = new FleetRun(tried, new Population(tried, seed), PlannerVariant.Throughput, seed, mayShare: true);
        var score = Scorer.Score(run);
        return score.ServedFraction - (fleet.Planner.RidersPerEmptyKm * score.EmptyKm / score.Customers) ?? 0;
    }

    private static PropertyInfo[] Weights<T>() => typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance);

    private static IEnumerable<KeyValuePair<string, double>> WeightsOf<T>(T record) =>
        Weights<T>().Select(weight => KeyValuePair.Create(weight.Name, (double)weight.GetValue(record)!));

    private static T Fill<T>(T record, Vector<double> weights)
    {
        foreach (var weight in Weights<T>())
        {
            weight.SetValue(record, weights[InUse.IndexOf(weight.Name)]);
        }

        return record;
    }
}
