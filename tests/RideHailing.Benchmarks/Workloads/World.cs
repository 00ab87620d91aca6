using RideHailing.Core.Campus;
using RideHailing.Maps.GeoJson;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Benchmarks.Workloads;

/// <summary>The paper's scenario at another size.</summary>
/// <param name="Campus">The map.</param>
/// <param name="Shuttles">The size of the fleet.</param>
/// <param name="Routes">How many times the paper's ten walking routes it has.</param>
/// <param name="RatePerMin">The people who set out on each.</param>
internal sealed record World(CampusGraph Campus, int Shuttles = 5, int Routes = 1, int RatePerMin = 1)
{
    private const double BlockM = 80;

    public static World Paper { get; } = new(ScenarioFile.Paper().Campus);

    /// <summary>330 nodes.</summary>
    public static CampusGraph Town { get; } = Grid(22, 15);

    /// <summary>2,000 nodes and 100 shuttles.</summary>
    public static World City { get; } = new(Grid(50, 40), Shuttles: 100, Routes: 20);

    /// <summary>Two-way streets that cross at right angles, with a depot and its chargers at one corner.</summary>
    public static CampusGraph Grid(int columns, int rows)
    {
        var ids = Enumerable.Range(0, columns * rows).ToList();
        var streets = ids.Where(id => id % columns > 0).Select(id => (One: id - 1, Other: id))
            .Concat(ids.Skip(columns).Select(id => (One: id - columns, Other: id)));
        return new CampusGraph(
            ids.Select(id => new Node(id, new Point(id % columns, id / columns) * BlockM)
            {
                IsDepot = id == 0,
                Chargers = id == 0 ? 2 : 0,
            }),
            streets.SelectMany(ends => new LinkSpec[] { new(ends.One, ends.Other), new(ends.Other, ends.One) }));
    }

    public static List<Point> Crossroads(CampusGraph campus) =>
        [.. campus.NodeIds.Where(node => campus.Outgoing(node).Length == 4).Select(node => campus[node].Position)];

    public static string WriteMap(Bench bench, CampusGraph campus) =>
        bench.Write("map.geojson", RouteGraphWriter.ToText(campus, new(0, 0), attribution: null));

    /// <summary>The first run of seed 1, with the default planner.</summary>
    public FleetRun Start(double durationS, double stepS = 1, Func<ScenarioSettings, ScenarioSettings>? change = null)
    {
        var paper = ScenarioFile.Paper(Campus);
        var settings = paper.Settings with { Shuttles = Shuttles, DurationS = durationS, StepS = stepS };
        var scenario = paper with
        {
            Settings = change?.Invoke(settings) ?? settings,
            Routes = [.. paper.Routes.Select(one => one with { Count = one.Count * Routes, RatePerMin = RatePerMin })],
        };
        var seed = new Seed(1, 0);
        return new FleetRun(scenario, new Population(scenario, seed), PlannerVariant.Throughput, seed);
    }

    /// <summary>The command line that simulates the same for an hour.</summary>
    public string[] Simulate(Bench bench, int runs = 1, string planner = "throughput")
    {
        var scenario = bench.Write("scenario.yaml", $$"""
            map: {{WriteMap(bench, Campus)}}
            scenario: {shuttles: {{Shuttles}}}
            shuttle: {boarding_s: 0, alighting_s: 0}
            routes:
              - {count: {{3 * Routes}}, rate_per_min: {{RatePerMin}}, customer_share: 1}
              - {count: {{7 * Routes}}, rate_per_min: {{RatePerMin}}, customer_share: 0}
            """);
        return [bench.Program, "simulate", scenario, "--planner", planner, "--runs", $"{runs}", "--seed", "1"];
    }
}
