using System.Text.Json;
using BenchmarkDotNet.Attributes;
using RideHailing.Benchmarks.Runs;
using RideHailing.Core.Demand;

namespace RideHailing.Benchmarks.Micro;

/// <summary>A node's whole distribution of customers in five minutes, against Eq. 1 in mpmath and SciPy.</summary>
public class ForecastBenchmark
{
    private const double HorizonS = 300;

    // The peers are spared the counts that together have less chance than this.
    private const double Tail = 1e-12;

    private static readonly Dictionary<string, (GammaBelief Arrivals, BetaBelief Fraction)> Nodes = new()
    {
        ["None"] = (new(0.3, 60), new(0.2, 1)),
        ["An hour"] = (new(60, 1800), new(15, 45)),
        ["A day"] = (new(1440, 43200), new(360, 1080)),
    };

    private (GammaBelief Arrivals, BetaBelief Fraction) node;

    public static IEnumerable<string> Kinds => Nodes.Keys;

    [ParamsSource(nameof(Kinds))]
    public string Evidence { get; set; } = "";

    public static void Report()
    {
        Table.Start("Evidence", "Counts", "Ours", "mpmath", "SciPy");
        foreach (var timing in Timing.Of<ForecastBenchmark>())
        {
            var evidence = (string)timing.Case(nameof(Evidence));
            var (arrivals, fraction) = Nodes[evidence];
            var ours = new CustomerForecast(arrivals, fraction, HorizonS);
            var counts = Enumerable.Range(1, 1 << 20).First(count => ours.AtMost(count - 1) >= 1 - Tail);
            string Against(string library)
            {
                double[] numbers = [arrivals.Alpha, HorizonS / arrivals.BetaS, fraction.A, fraction.B, counts];
                var words = numbers.Select(number => $"{number:R}");
                var run = TimedRun.Of(["/usr/bin/python3", Bench.Peer("forecast.py"), library, .. words]);
                var answer = JsonSerializer.Deserialize<double[]>(run.Output)!;
                var apart = answer.Skip(1).Select((chance, count) => Math.Abs(chance - ours.Probability(count))).Max();
                return $"{Table.Time(answer[0])}: {Table.Ratio(answer[0] / timing.MeanS)}, within {apart:0e0}";
            }

            Table.Row(evidence, counts, timing, Against("mpmath"), Against("scipy"));
        }
    }

    [GlobalSetup]
    public void SetUp() => node = Nodes[Evidence];

    [Benchmark]
    public CustomerForecast Forecast() => new(node.Arrivals, node.Fraction, HorizonS);
}
