using System.Xml.Linq;
using RideHailing.Benchmarks.Workloads;
using RideHailing.Core.Campus;
using RideHailing.Simulation.Runs;
using static RideHailing.Benchmarks.Sumo.SumoFiles;

namespace RideHailing.Benchmarks.Runs;

/// <summary>An hour of the paper's scenario, against SUMO moving the walkers and vehicles of its first run.</summary>
internal static class SimulationRace
{
    private const int Runs = 50;
    private const double HourS = 3600;

    public static void Report(Bench bench)
    {
        var run = World.Paper.Start(HourS);
        var routes = new XElement("routes", Drive(run).Select(Vehicle), Walkers(run));
        var sumo = TimedRun.Median(
        [
            "sumo", "--xml-validation", "never", "--no-step-log", "--no-warnings", "--duration-log.statistics",
            "--step-length", "1", "--end", $"{HourS}", "--net-file", Streets(bench, run.Scenario.Campus),
            "--route-files", bench.Write("campus.rou.xml", routes),
        ]);
        string Against(double cpuS) => $"{Table.Time(cpuS)}: {Table.Ratio(sumo.CpuS / cpuS)}";
        Table.Start("CPU time for an hour", "Alone in its process", $"Each of {Runs} in one process");
        Table.Row("SUMO", Table.Time(sumo.CpuS), "");
        foreach (var planner in (string[])["chance-constrained", "throughput"])
        {
            var aloneS = TimedRun.Median(World.Paper.Simulate(bench, runs: 1, planner)).CpuS;
            var eachS = TimedRun.Of(World.Paper.Simulate(bench, Runs, planner)).CpuS / Runs;
            Table.Row(planner, Against(aloneS), Against(eachS));
        }

        var inserted = sumo.Output.Split('\n').Where(line => line.Contains("Inserted")).Select(line => line.Trim());
        Console.WriteLine($"\nSUMO's vehicles and walkers: {string.Join("; ", inserted)}");
    }

    private static string Edges(IEnumerable<Link> links) => string.Join(' ', links.Select(link => link.Id.Index));

    private static string Streets(Bench bench, CampusGraph campus) => Network(
        bench,
        "campus",
        Junctions(campus),
        campus.Links.Select(link => Edge(link, ("sidewalkWidth", 2))),
        campus.Links.SelectMany(
            link => campus.Outgoing(link.To).ToArray(), (link, next) => Turn(link.Id.Index, next.Id.Index)),
        "--crossings.guess");

    /// <summary>Takes the run to its end, and returns the links that each shuttle drove.</summary>
    private static List<Link>[] Drive(FleetRun run)
    {
        var router = Router.ForShuttles(run.Scenario.Campus);
        var driven = run.Shuttles.Select(_ => new List<Link>()).ToArray();
        while (run.Step())
        {
            foreach (var (shuttle, links) in run.Shuttles.Zip(driven))
            {
                if (shuttle.Agent.Drive?.Link is { } link && link != links.LastOrDefault())
                {
                    links.AddRange([.. router.From(links.LastOrDefault()?.To ?? link.From).LinksTo(link.From), link]);
                }
            }
        }

        return driven;
    }

    private static XElement Vehicle(List<Link> links, int number)
    {
        var vehicle = Element("vehicle", ("id", number), ("depart", 0));
        vehicle.Add(Element("route", ("edges", Edges(links))));
        return vehicle;
    }

    /// <summary>SUMO is spared those who rode, and those who were already out when the hour began.</summary>
    private static IEnumerable<XElement> Walkers(FleetRun run)
    {
        var startS = run.Scenario.Settings.StartS;
        var walkers = run.Population.People.Except(run.Pickups.Select(pickup => pickup.Customer));
        foreach (var (number, walker) in walkers.Where(walker => walker.StartS >= startS).Index())
        {
            var person = Element("person", ("id", number), ("depart", $"{walker.StartS - startS:F2}"));
            person.Add(
                Element("walk", ("edges", Edges(walker.Route.Links)), ("speed", walker.SpeedMps), ("arrivalPos", -1)));
            yield return person;
        }
    }
}
