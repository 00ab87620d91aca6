using System.Text.Json;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Journal;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;
using RideHailing.Nodes.Live;

namespace RideHailing.Cli.Storage;

/// <summary>The ride log as rows. Its headings are ones that a trip log is read by.</summary>
/// <param name="clock">Times are local, with their offset.</param>
/// <param name="campus">Names the stops, if it is given.</param>
internal sealed class RideTable(LocalClock clock, CampusGraph? campus)
{
    private readonly Dictionary<LoggedStop, string?> names = [];

    public static string[] Headings { get; } =
    [
        "ride", "request_time", "pickup_time", "end_time", "outcome", "reason", "asked_by", "party_size", "shuttle",
        "wait_s", "from_node", "from_name", "from_x", "from_y", "to_node", "to_name", "to_x", "to_y",
    ];

    public static string[] ActionHeadings { get; } = ["time", "shuttle", "action"];

    public object?[] Row(JournalEntry action) => [Time(action.At), action.Name, action.Text];

    public object?[] Row(LoggedRide ride)
    {
        var last = ride.Last;
        return
        [
            $"r{last.Ride.Source:x8}_{last.Ride.Number}", Time(ride.AskedAt), Time(ride.PickedUpAt), Time(ride.EndedAt),
            last is { State: RideState.Cancelled, PickedUp: true } ? "ended_early" : Spelt($"{last.State}"),
            Spelt(last.Text), last.Called ? "call" : "hail", (int)last.People, last.Name,
            ride.Wait is { } wait ? Math.Round(wait.Seconds) : null, .. Stop(last.From), .. Stop(last.To),
        ];
    }

    private static string Spelt(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    private object?[] Stop(LoggedStop stop)
    {
        if (!names.TryGetValue(stop, out var name))
        {
            names[stop] = name = campus is not null && stop.On(campus) is { } node
                ? CallWords.NameOf(campus, node)
                : null;
        }

        return [stop.Node, name, Math.Round(stop.X, 1), Math.Round(stop.Y, 1)];
    }

    private string? Time(RosTime? time) => time?.Seconds is not { } dateS ? null
        : DateTimeOffset.UnixEpoch.AddSeconds(Math.Floor(dateS))
            .ToOffset(TimeSpan.FromMinutes(Math.Round((clock.ToLocal(dateS) - dateS) / 60)))
            .ToString("yyyy-MM-dd'T'HH:mm:sszzz", System.Globalization.CultureInfo.InvariantCulture);
}
