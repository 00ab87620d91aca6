using RideHailing.Benchmarks.Workloads;
using RideHailing.Core.Campus;
using RideHailing.Core.Rides;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Benchmarks.Sumo;

/// <summary>
/// The MIT week's calls, served by our fleet and by each of SUMO's dispatchers. Each of those has the settings with
/// which it serves most on the week's first day. One judge holds every ride to the same limits.
/// </summary>
internal static class TaxiRace
{
    // Both simulators move in whole seconds, and SUMO loses a few more in entering and leaving a stop.
    private const double GraceS = 5;

    private static readonly int[] Fleets = [5, 3];

    public static void ReportOurs(Bench bench) => Report(bench, (week, shuttles) =>
    {
        var (scenario, seed) = (week.Calling(shuttles), new Seed(1, 0));
        var population = new Population(scenario, seed);
        var run = new FleetRun(scenario, population, PlannerVariant.Throughput, seed, mayShare: true);
        Row("RideHailingRos", scenario, RidesOf(run), population.Customers.Count);
    });

    public static void ReportSumo(Bench bench) => Report(bench, (week, shuttles) =>
    {
        var days = Enumerable.Range(0, MitWeek.Days).Select(day => week.Calling(shuttles, day)).ToList();
        var worlds = days.Select((day, number) => new TaxiWorld(bench, day, $"day{number}")).ToList();
        foreach (var same in TaxiDispatcher.Candidates.GroupBy(each => each.Name))
        {
            var ranked = same.Select(each => (Dispatcher: each, Monday: each.Run(worlds[0]))).ToList()
                .OrderByDescending(each => Within(days[0], each.Monday?.Rides ?? []).Count).ToList();

            // On a day on which it crashes, its next best settings stand in.
            var results = worlds.Skip(1)
                .Select(world => ranked.Select(each => each.Dispatcher.Run(world)).Index()
                    .FirstOrDefault(each => each.Item is not null, (ranked.Count, null)))
                .Prepend((Index: 0, Item: ranked[0].Monday)).ToList();
            var (crashed, lost) = (results.Count(day => day.Index > 0), results.Count(day => day.Item is null));
            var note = crashed + lost > 0 ? $"; crashed on {crashed} days, of which {lost} with all settings" : "";
            Row(
                $"{same.Key} ({ranked[0].Dispatcher.Settings}{note}), {results.Sum(day => day.Item?.CpuS):F0} s of CPU",
                days[0],
                [.. results.SelectMany(day => day.Item?.Rides ?? [])],
                worlds.Sum(world => world.Calls));
        }
    });

    private static void Report(Bench bench, Action<MitWeek, int> rows)
    {
        if (MitWeek.Find(bench) is { } week)
        {
            Table.Start("Shuttles", "Dispatcher", "Served", "Mean wait", "Carried, but past a limit");
            Array.ForEach(Fleets, shuttles => rows(week, shuttles));
        }
    }

    private static void Row(string name, Scenario scenario, List<CarriedRide> rides, double calls)
    {
        var served = Within(scenario, rides);
        var waitS = served.Select(ride => ride.WaitS).DefaultIfEmpty().Average();
        var (share, late) = (served.Count / calls, (rides.Count - served.Count) / calls);
        Table.Row(scenario.Settings.Shuttles, name, $"{share:F3}", $"{waitS:F0} s", $"{late:F3}");
    }

    private static List<CarriedRide> Within(Scenario scenario, List<CarriedRide> rides)
    {
        var (fleet, router) = (scenario.Settings.SimulatedFleet, Router.ForShuttles(scenario.Campus));
        return rides.FindAll(ride => ride.WaitS <= fleet.Rides.LongestWait.Seconds + GraceS && ride.RideS
            <= fleet.Rides.LongestRide(router.From(ride.From).DriveSTo(ride.To), fleet.Rules).Seconds + GraceS);
    }

    /// <summary>Takes the run to its end, and watches who gets on and off.</summary>
    private static List<CarriedRide> RidesOf(FleetRun run)
    {
        var longestWait = run.Scenario.Settings.Fleet.Rides.LongestWait;
        var carried = new List<CarriedRide>();
        var aboard = new List<Ride>();
        while (run.Step())
        {
            var now = run.Shuttles.SelectMany(shuttle => shuttle.Agent.Duty.Itinerary.Rides)
                .Where(ride => ride.State == RideState.OnBoard).ToList();
            var off = aboard.ExceptBy(now.Select(ride => ride.Id), ride => ride.Id);
            carried.AddRange(off.Select(ride => new CarriedRide(
                ride.From!.Value,
                ride.To,
                WaitS: (ride.BoardedAt - (ride.PickUpBy - longestWait))!.Value.Seconds,
                RideS: (run.Now - ride.BoardedAt)!.Value.Seconds)));
            aboard = now;
        }

        return carried;
    }
}
