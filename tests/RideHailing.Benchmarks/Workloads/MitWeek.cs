using RideHailing.Benchmarks.Runs;
using RideHailing.Core.Service;
using RideHailing.Maps;
using RideHailing.Nodes.Trips;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Benchmarks.Workloads;

/// <summary>Real bicycle-share trips around MIT from 17 to 21 October 2016, on Cambridge's streets.</summary>
internal sealed class MitWeek
{
    public const int Days = 5;
    public const int HoursADay = 14;
    public const int Seats = 3;

    private const string Data = "../shared/data/trips/mit-hubway";
    private const int HistoryDays = 28;

    private static readonly DateOnly Monday = new(2016, 10, 17);
    private static readonly ServiceSettings Service =
        new() { HoursText = "07:00-21:00", TimeZone = "America/New_York" };

    private MitWeek(string map) => Map = map;

    public string Map { get; }

    /// <summary>Imports the map. Without the data, which is not ours to ship, it says so and returns null.</summary>
    public static MitWeek? Find(Bench bench)
    {
        if (!File.Exists($"{Data}/trips.csv"))
        {
            Console.WriteLine($"Left out: the MIT week needs trips.csv and streets.geojson in {Data}.");
            return null;
        }

        return new MitWeek(Import(bench.Program, bench.PathOf("mit.geojson")));
    }

    /// <summary>Has a program import the streets, and returns the map's path.</summary>
    public static string Import(string program, string map)
    {
        if (!File.Exists(map))
        {
            TimedRun.Of(
                [program, "map", "import", $"{Data}/streets.geojson", "--origin", "42.36682,-71.10042", "-o", map]);
        }

        return map;
    }

    /// <summary>The week or one day of it, from 0, with everyone calling and in the paper's physics.</summary>
    public Scenario Calling(int shuttles, int? day = null)
    {
        var map = CampusFile.Read(Map);
        var settings = new ScenarioSettings { Shuttles = shuttles, CallShare = 1 };
        settings = settings with
        {
            Fleet = settings.Fleet with
            {
                Service = Service,
                Shuttle = settings.Fleet.Shuttle with { Seats = Seats, PatienceS = 120 },
                Belief = settings.Fleet.Belief with { HistoryDays = HistoryDays + 1 },
            },
        };
        var trips = new TripReader($"{Data}/trips.csv", map, settings.SimulatedFleet.Vehicle, settings.Trips, Service);
        return new Scenario("MIT", map.Campus, settings, []) { Trips = trips.Read(default), HistoryDays = HistoryDays }
            .On(Monday.AddDays(day ?? 0), Monday.AddDays(day ?? (Days - 1)));
    }

    /// <summary>The command line that simulates the week once with five shuttles.</summary>
    public string[] Simulate(Bench bench, string planner, bool calling) =>
    [
        bench.Program, "simulate", "--trips", $"{Data}/trips.csv", "--map", Map, "--planner", planner, "--runs", "1",
        "--from", $"{Monday:O}", "--to", $"{Monday.AddDays(Days - 1):O}", "--history-days", $"{HistoryDays}",
        "-p", $"service.hours:={Service.HoursText}", "-p", $"service.time_zone:={Service.TimeZone}",
        "-p", "hail.patience_s:=120", "-p", "scenario.physics:=paper",
        .. calling ? ["-p", $"shuttle.seats:={Seats}", "-p", "scenario.call_share:=1"] : Array.Empty<string>(),
    ];
}
