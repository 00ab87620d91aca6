using RideHailing.Core.Evidence;
using RideHailing.Hosts.Demo;

namespace RideHailing.Cli.Demo;

/// <summary>What the demo's fleet did and learned.</summary>
internal static class DemoSummary
{
    private const int MostKerbs = 6;

    public static string Score(CampusNode world) => $"{world.Served} of {world.Customers} customers served"
        + (world.Customers > 0 ? $" ({100.0 * world.Served / world.Customers:F0}%)" : "");

    public static string Kinds(CampusNode world) =>
        $"{world.Served - world.Called} hailed, {world.Called} called, {world.Shared} shared";

    public static void Print(LiveDemo demo)
    {
        var (world, campus) = (demo.World, demo.Scenario.Campus);
        var fleet = world.Vehicles.Count == 1 ? "1 shuttle" : $"{world.Vehicles.Count} shuttles";
        var evidence = EvidenceTotals.Of(campus, demo.Coordinator.Fleet.Ledger);
        Console.WriteLine($"{Score(world)} by {fleet} in {world.ElapsedS / 60:0.#} simulated minutes.");
        Console.WriteLine($"Of the riders, {Kinds(world)}.");
        Console.WriteLine($"The fleet counted walkers on {evidence.Walkers.Count(count => count > 0)} of "
            + $"{evidence.Walkers.Length} links, and drove "
            + $"{world.Vehicles.Sum(vehicle => vehicle.Status?.EmptyM ?? 0) / 1000:F1} km empty.");
        Terminal.PrintTable(
            ["Node", ">True customers a minute", ">Learned", ">Pick-ups"],
            StopEstimate.Of(demo).Take(MostKerbs).Select(kerb => new[]
            {
                $"{campus[kerb.Node].MapId} {campus[kerb.Node].Name}".TrimEnd(),
                $"{kerb.TruePerMin:F2}",
                $"{kerb.LearnedPerMin:F2}",
                $"{evidence.Pickups[kerb.Node.Index]:F0}",
            }));
        Console.WriteLine("This was one run. `ridehail simulate` compares planners over many.");
    }
}
