using System.Runtime.InteropServices;
using RideHailing.Benchmarks;
using RideHailing.Benchmarks.Micro;
using RideHailing.Benchmarks.Runs;
using RideHailing.Benchmarks.Sumo;

var suites = new OrderedDictionary<string, Action<Bench>>
{
    ["frame"] = _ => FrameBenchmark.Report(),
    ["plan"] = _ => PlanBenchmark.Report(),
    ["weights"] = _ => WeightSearch.Report(),
    ["call"] = _ => CallAnswers.Report(),
    ["forecast"] = _ => ForecastBenchmark.Report(),
    ["replay"] = ReplayRace.Report,
    ["simulate"] = SimulationRace.Report,
    ["speed"] = ReleaseRace.Report,
    ["week"] = TaxiRace.ReportOurs,
    ["taxis"] = TaxiRace.ReportSumo,
    ["growth"] = Growth.Report,
    ["traffic"] = _ => FleetTraffic.Report(),
    ["node"] = LiveFleet.ReportOneShuttle,
    ["fleet"] = LiveFleet.ReportFiftyShuttles,
};
if (args is not [var program, .. var chosen] || !chosen.All(suites.ContainsKey))
{
    Console.Error.WriteLine($"error: run scripts/benchmark, with any of: {string.Join(' ', suites.Keys)}.");
    return 2;
}

var processor = File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.Contains("model name"));
Console.WriteLine($"{Environment.ProcessorCount} cores of {processor?.Split(": ")[^1] ?? "an unnamed processor"}, "
    + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}");
using var bench = new Bench(program);
foreach (var name in chosen.Length > 0 ? chosen : [.. suites.Keys])
{
    Console.WriteLine($"\n## {name} (load average {File.ReadAllText("/proc/loadavg").Split(' ')[0]})\n");
    suites[name](bench);
}

return 0;
