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
/// and the weight follows it as far as it is clear of the noise.
/// </summary>
internal static class WeightSearch
{
    private const double Probe = 1.5;
    private const int FirstSeed = 1000;
    private const int TrialsAScenario = 90;

    private static readonly string[] Files =
        ["paper", "class-change", "spread", "moving-hot-spot", "one-kerb", "rare-hails"];

    // Rounded from earlier fits. Put the fitted values here to take another step.
    private static readonly OrderedDictionary<string, double> FirstGuesses = new()
    {
        [nameof(ThroughputWeights.HorizonRides)] = 3,
        [nameof(ThroughputWeights.LessonS)] = 160,
        [nameof(ThroughputWeights.Survey)] = 1.5,
        [nameof(ThroughputWeights.Passing)] = 1.35,
        [nameof(ThroughputWeights.RideLength)] = 0.7,
        [nameof(ThroughputWeights.Crowding)] = 2.2,
        [nameof(ThroughputWeights.StillInLine)] = 0.35,
        [nameof(HailWeights.Returning)] = 0.3,
        [nameof(HailWeights.ShareDoubt)] = 0.6,
        [nameof(HailWeights.GuessedOrigins)] = 1.4,
        [nameof(HailWeights.NobodyHails)] = 0.15,
    };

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
        var weights = Vector<double>.Build.DenseOfEnumerable(FirstGuesses.Values);
        var (slopes, error) = Slopes(scenarios, weights);

        // A slope of two standard errors makes half a step.
        var steps = slopes.Map(slope => slope * Math.Abs(slope) / ((slope * slope) + (4 * error * error)));
        var fitted = Moved(weights, steps);
        Table.Start("Weight", "First guess", $"Share gained by a factor of {Probe}", "Fitted");
        foreach (var (i, name) in FirstGuesses.Keys.Index())
        {
            var gain = $"{slopes[i]:+0.000;−0.000;0.000} ± {2 * error:0.000}";
            Table.Row($"`{name}`", weights[i], gain, $"{fitted[i]:G3}");
        }
    }

    private static Scenario Read(string name) =>
        ScenarioFile.Read($"config/scenarios/{name}.yaml", null, map => CampusFile.Read(map).Campus);

    /// <summary>What a move of each weight gains in the share served, and the standard error of each.</summary>
    private static (Vector<double> Slopes, double Error) Slopes(Scenario[] scenarios, Vector<double> weights)
    {
        var random = new Random(FirstSeed);
        var trials = scenarios.Length * TrialsAScenario;
        var moves = Matrix<double>.Build.Dense(trials, weights.Count, (_, _) => (2 * random.Next(2)) - 1);
        var (up, down) = (Vector<double>.Build.Dense(trials), Vector<double>.Build.Dense(trials));
        Parallel.For(0, trials, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, trial =>
        {
            var scenario = scenarios[trial % scenarios.Length];
            up[trial] = Served(scenario, Moved(weights, moves.Row(trial)), new Seed(FirstSeed, trial));
            down[trial] = Served(scenario, Moved(weights, -moves.Row(trial)), new Seed(FirstSeed, trial));
        });

        var gains = (up - down) / 2;
        var slopes = moves.QR().Solve(gains);
        return (slopes, (gains - (moves * slopes)).L2Norm() / (trials - weights.Count));
    }

    private static Vector<double> Moved(Vector<double> weights, Vector<double> steps) => weights.MapIndexed(
        (i, weight) => Math.Min(
            weight * Math.Pow(Probe, steps[i]), Limits.GetValueOrDefault(FirstGuesses.GetAt(i).Key, double.MaxValue)));

    private static double Served(Scenario scenario, Vector<double> weights, Seed seed)
    {
        var fleet = scenario.Settings.Fleet;
        fleet = fleet with
        {
            Planner = fleet.Planner with { Weights = Fill(new ThroughputWeights(), weights) },
            Belief = fleet.Belief with { Weights = Fill(new HailWeights(), weights) },
        };
        var tried = scenario with { Settings = scenario.Settings with { Fleet = fleet } };
        var run = new FleetRun(tried, new Population(tried, seed), PlannerVariant.Throughput, seed, mayShare: true);
        return Scorer.Score(run).ServedFraction ?? 0;
    }

    private static T Fill<T>(T record, Vector<double> weights)
    {
        foreach (var weight in typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance))
        {
            weight.SetValue(record, weights[FirstGuesses.IndexOf(weight.Name)]);
        }

        return record;
    }
}
