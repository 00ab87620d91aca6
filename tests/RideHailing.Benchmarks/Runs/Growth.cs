using RideHailing.Benchmarks.Workloads;

namespace RideHailing.Benchmarks.Runs;

/// <summary>A simulated hour at ten times the usual map, fleet and crowd. One process holds every node.</summary>
internal static class Growth
{
    public static void Report(Bench bench)
    {
        var usual = World.Paper;
        World[] worlds =
        [
            usual,
            usual with { Campus = World.Town },
            usual with { Shuttles = 50 },
            usual with { RatePerMin = 10 },
            new(World.Town, Shuttles: 50, Routes: 10),
        ];
        Table.Start("Nodes", "Shuttles", "People an hour", "Whole process");
        foreach (var world in worlds)
        {
            var people = 600 * world.Routes * world.RatePerMin;
            Table.Row(world.Campus.Nodes.Count, world.Shuttles, people, TimedRun.Of(world.Simulate(bench)));
        }
    }
}
