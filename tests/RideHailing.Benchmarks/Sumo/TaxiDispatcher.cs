using RideHailing.Benchmarks.Runs;

namespace RideHailing.Benchmarks.Sumo;

/// <summary>One of SUMO's dispatchers, with one choice of settings.</summary>
internal sealed record TaxiDispatcher(string Name, string Settings, Func<TaxiWorld, string[]> Command)
{
    private static readonly string Home = Environment.GetEnvironmentVariable("SUMO_HOME") ?? "/usr/share/sumo";

    // Debian's packages are installed for its own Python. The tools' choices follow the order of sets of strings.
    private static readonly string[] Python =
        ["env", $"SUMO_HOME={Home}", $"PYTHONPATH={Home}/tools", "PYTHONHASHSEED=0", "/usr/bin/python3"];

    /// <summary>The tool drtOrtools.py is not among them, since Debian has no OR-Tools for Python.</summary>
    public static IEnumerable<TaxiDispatcher> Candidates =>
    [
        .. ((int[])[60, 120, 180]).SelectMany(dropS => (TaxiDispatcher[])
        [
            BuiltIn("greedy", dropS),
            BuiltIn("greedyClosest", dropS),
            BuiltIn("greedyShared", dropS),
            BuiltIn("greedyShared", dropS, "absLossThreshold:120,relLossThreshold:0.5"),
            BuiltIn("routeExtension", dropS),
        ]),
        Online("exhaustive_search", slackS: 300),
        Online("exhaustive_search", slackS: 360),
        Online("exhaustive_search", slackS: 420),
        Online("simple_rerouting", slackS: 360),
    ];

    /// <summary>The rides that it finishes, and its CPU time. Null if it crashes, as drtOnline.py may.</summary>
    public (List<CarriedRide> Rides, double CpuS)? Run(TaxiWorld world)
    {
        try
        {
            var cpuS = TimedRun.Of(Command(world)).CpuS;
            return (world.Rides(), cpuS);
        }
        catch (InvalidOperationException error)
        {
            Console.Error.WriteLine(error.Message);
            return null;
        }
    }

    private static TaxiDispatcher BuiltIn(string algorithm, int dropS, string? parameters = null) => new(
        algorithm,
        $"calls dropped after {dropS} s{(parameters is null ? "" : $", {parameters}")}",
        world => [.. Python, Bench.Peer("taxi.py"), world.Configure(algorithm, parameters), $"{dropS}"]);

    /// <summary>
    /// It limits the wait, boarding included, and the time from the call to the drop-off, which is the direct drive
    /// and a slack.
    /// </summary>
    private static TaxiDispatcher Online(string solver, int slackS)
    {
        var settings = $"--darp-solver {solver} --drf-min {slackS}";
        return new("drtOnline.py", settings, world =>
        [
            .. Python, $"{Home}/tools/drt/drtOnline.py", "-c", world.Configure("traci"), .. settings.Split(' '),
            "--max-wait", "310", "--drf", "0", "--sim-step", "5", "--end-time", $"{world.EndS:F0}",
            "--routing-algorithm", "astar", "--cost-per-trip", "0",
        ]);
    }
}
