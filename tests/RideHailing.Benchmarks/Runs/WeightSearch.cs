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
    private const int Rounds = 2;
    private const int TrialsAScenario = 90;

    // Spread demand counts twice, as the one case in which more searching and driving still pay.
    private static readonly string[] Files =
        ["paper", "class-change", "spread", "spread", "moving-hot-spot", "one-kerb", "rare-hails"];

    private static readonly OrderedDictionary<string, double> FirstGuesses = new()
    {
        [nameof(ThroughputWeights.HorizonRides)] = 3,
        [nameof(ThroughputWeights.LessonS)] = 160,
        [nameof(ThroughputWeights.Survey)] = 1.4,
        [nameof(ThroughputWeights.RideLength)] = 0.7,
        [nameof(ThroughputWeights.Crowding)] = 2,
        [nameof(ThroughputWeights.StillInLine)] = 0.35,
        [nameof(HailWeights.Returning)] = 0.3,
        [nameof(HailWeights.ShareDoubt)] = 0.5,
        [nameof(HailWeights.GuessedOrigins)] = 1.5,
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
        Table.Start(["After round", "Share served in it", .. FirstGuesses.Keys.Select(name => $"`{name}`")]);
        for (var round = 1; round <= Rounds; round++)
        {
            var (served, steps) = Round(scenarios, weights, seed: 1000 * round);
            weights = Moved(weights, steps / Math.Sqrt(round));
            Table.Row([round, $"{served:0.000}", .. weights.Select(weight => $"{weight:G3}")]);
        }
    }

    private static Scenario Read(string name) =>
        ScenarioFile.Read($"config/scenarios/{name}.yaml", null, map => CampusFile.Read(map).Campus);

    /// <summary>The mean share served, and each weight's step, from −1 to 1.</summary>
    private static (double Served, Vector<double> Steps) Round(Scenario[] scenarios, Vector<double> weights, int seed)
    {
        var random = new Random(seed);
        var trials = scenarios.Length * TrialsAScenario;
        var moves = Matrix<double>.Build.Dense(trials, weights.Count, (_, _) => (2 * random.Next(2)) - 1);
        var (up, down) = (Vector<double>.Build.Dense(trials), Vector<double>.Build.Dense(trials));
        Parallel.For(0, trials, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, trial =>
        {
            var scenario = scenarios[trial % scenarios.Length];
            up[trial] = Served(scenario, Moved(weights, moves.Row(trial)), new Seed(seed, trial));
            down[trial] = Served(scenario, Moved(weights, -moves.Row(trial)), new Seed(seed, trial));
        });

        var gains = (up - down) / 2;
        var slopes = moves.QR().Solve(gains);
        var error = (gains - (moves * slopes)).L2Norm() / (trials - weights.Count);
        return ((up + down).Average() / 2, slopes.Map(slope => slope * Math.Abs(slope) / Noisy(slope, error)));
    }

    /// <summary>A slope of two standard errors makes half a step.</summary>
    private static double Noisy(double slope, double error) => (slope * slope) + (4 * error * error);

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
