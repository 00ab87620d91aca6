using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Service;
using RideHailing.Maps;
using RideHailing.Nodes.Trips;
using RideHailing.Tests.Core;

namespace RideHailing.Tests.Nodes.Trips;

/// <summary>Four stops, 100 m apart from west to east, with the first at 42° N, 71° W.</summary>
internal static class TripStreet
{
    /// <summary>08:15 on Monday 25 March 2024 in New York.</summary>
    public const double MorningS = 1_711_368_900;

    private static readonly string[] Names = ["Library", "Main Gate", "North Hall", "South Hall"];

    public static ServiceSettings NewYork { get; } = new() { TimeZone = "America/New_York" };

    public static CampusGraph Campus { get; } = new(
        Campuses.Grid(4).Nodes.Select(node => node with { Name = Names[node.MapId] }),
        Campuses.Grid(4).Links.Select(link => link.Spec));

    public static TripTable Read(string text, TripSettings? settings = null, ServiceSettings? service = null)
    {
        using var folder = new ScratchFolder();
        var map = new CampusFile(Campus, []) { Header = new() { Frame = new MapFrame(42, -71) } };
        var path = folder.Write("trips.csv", text);
        return new TripReader(path, map, VehicleSettings.Point, settings ?? new(), service ?? NewYork).Read(default);
    }

    public static List<Trip> All(this TripTable log) => [.. log.Draw(new Interval(0, 7e9), new Random(1))];
}
