using RideHailing.Benchmarks.Sumo;
using RideHailing.Benchmarks.Workloads;

namespace RideHailing.Benchmarks.Runs;

/// <summary>The simulator's CPU time, against release 0.1.0 and against SUMO with the same calls.</summary>
internal static class ReleaseRace
{
    private const int WeekHours = MitWeek.Days * MitWeek.HoursADay;

    public static void Report(Bench bench)
    {
        var release = Environment.GetEnvironmentVariable("RIDEHAIL_RELEASED_PROGRAM")
            ?? throw new InvalidOperationException("Run scripts/benchmark, which builds release 0.1.0.");
        Table.Start("CPU time for a simulated hour", "Now", "Against", "Which takes", "Ratio");
        foreach (var (planners, runs) in (ReadOnlySpan<(string, int)>)
            [("sensing,expected-value,chance-constrained,oracle", 10), ("throughput", 40)])
        {
            double HourS(string program) =>
                TimedRun.Of([program, "simulate", "--planner", planners, "--runs", $"{runs}"]).CpuS / 40;
            Row($"40 runs of the paper's scenario: {planners}", HourS(bench.Program), "0.1.0", HourS(release));
        }

        foreach (var planner in (string[])["chance-constrained", "throughput"])
        {
            double HourS(int shuttles, int fewer, int more) => Added(fewer, more, runs =>
            [
                bench.Program, "simulate", "--planner", planner, "--runs", $"{runs}",
                "-p", $"scenario.shuttles:={shuttles}",
            ]);
            Row($"Its 5 shuttles, start-up aside: {planner}", HourS(5, 10, 40), "50 shuttles", HourS(50, 1, 4));
        }

        if (MitWeek.Find(bench) is { } week)
        {
            ReportWeek(bench, week, release);
        }
    }

    /// <summary>The release cannot read trips, so it runs the paper's scenario on that map, start-up aside.</summary>
    private static void ReportWeek(Bench bench, MitWeek week, string release)
    {
        var map = MitWeek.Import(release, bench.PathOf("released-mit.geojson"));
        var releaseS = Added(2, 8, runs =>
            [release, "simulate", "--map", map, "--planner", "throughput", "--runs", $"{runs}"]);
        double HourS(string planner, bool calling) =>
            TimedRun.Of(week.Simulate(bench, planner, calling)).CpuS / WeekHours;
        Row("The MIT week, hailing: parked", HourS("parked", calling: false), "0.1.0", releaseS);
        Row("The MIT week, hailing: throughput", HourS("throughput", calling: false), "0.1.0", releaseS);
        var callingS = HourS("throughput", calling: true);
        Row("The MIT week, calling: throughput", callingS, "0.1.0", releaseS);
        var taxis = new TaxiWorld(bench, week.Calling(shuttles: 5), "week").Configure("greedyClosest");
        Row("The same", callingS, "SUMO's greedyClosest", TimedRun.Of(["sumo", "-c", taxis]).CpuS / WeekHours);
    }

    /// <summary>The CPU time that each run adds to a process.</summary>
    private static double Added(int fewer, int more, Func<int, string[]> command) =>
        (TimedRun.Of(command(more)).CpuS - TimedRun.Of(command(fewer)).CpuS) / (more - fewer);

    private static void Row(string work, double nowS, string other, double otherS) =>
        Table.Row(work, Table.Time(nowS), other, Table.Time(otherS), Table.Ratio(otherS / nowS));
}
