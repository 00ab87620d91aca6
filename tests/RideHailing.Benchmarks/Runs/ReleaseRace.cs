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
        Table.Start("Work", "Now", "Compared with", "Which takes", "Speed-up");
        foreach (var (name, planners, runs) in (ReadOnlySpan<(string, string, int)>)
        [
            ("its four planners", "sensing,expected-value,chance-constrained,oracle", 10),
            ("`throughput`", "throughput", 40),
        ])
        {
            double HourS(string program) =>
                TimedRun.Of([program, "simulate", "--planner", planners, "--runs", $"{runs}"]).CpuS / 40;
            Row($"The paper's scenario and {name}, 40 runs", HourS(bench.Program), "0.1.0", HourS(release));
        }

        if (MitWeek.Find(bench) is { } week)
        {
            ReportWeek(bench, week, release);
        }

        Console.WriteLine();
        ReportFleets(bench);
    }

    private static void ReportFleets(Bench bench)
    {
        Table.Start("Planner, start-up aside", "5 shuttles", "50 shuttles", "Ratio");
        foreach (var planner in (string[])["chance-constrained", "throughput"])
        {
            double HourS(int shuttles, int fewer, int more) => Added(fewer, more, runs =>
            [
                bench.Program, "simulate", "--planner", planner, "--runs", $"{runs}",
                "-p", $"scenario.shuttles:={shuttles}",
            ]);
            var (fiveS, fiftyS) = (HourS(5, 10, 40), HourS(50, 1, 4));
            Table.Row($"`{planner}`", Table.Time(fiveS), Table.Time(fiftyS), Table.Ratio(fiftyS / fiveS));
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
        Row("The MIT week, hailing, with `parked`", HourS("parked", calling: false), "0.1.0", releaseS);
        Row("The MIT week, hailing, with `throughput`", HourS("throughput", calling: false), "0.1.0", releaseS);
        var callingS = HourS("throughput", calling: true);
        Row("The MIT week, calling, with `throughput`", callingS, "0.1.0", releaseS);
        var taxis = new TaxiWorld(bench, week.Calling(shuttles: 5), "week").Configure("greedyClosest");
        var sumoS = TimedRun.Of(["sumo", "-c", taxis]).CpuS / WeekHours;
        Row("The same", callingS, "SUMO's `greedyClosest`", sumoS);
        Row("The MIT week, calling, with `parked`", HourS("parked", calling: true), "SUMO's `greedyClosest`", sumoS);
    }

    /// <summary>The CPU time that each run adds to a process.</summary>
    private static double Added(int fewer, int more, Func<int, string[]> command) =>
        (TimedRun.Of(command(more)).CpuS - TimedRun.Of(command(fewer)).CpuS) / (more - fewer);

    private static void Row(string work, double nowS, string other, double otherS) =>
        Table.Row(work, Table.Time(nowS), other, Table.Time(otherS), Table.Ratio(otherS / nowS));
}
