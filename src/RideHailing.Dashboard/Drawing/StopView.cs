using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;

namespace RideHailing.Dashboard.Drawing;

/// <summary>One party getting on or off. Nodes are named by their map ids.</summary>
internal sealed record StopView(StopKind Kind, int Node, string Ride)
{
    public int People { get; init; }

    public bool Wheelchair { get; init; }

    public bool Called { get; init; }

    public bool OnBoard { get; init; }

    /// <summary>Where the party is going.</summary>
    public int To { get; init; }

    /// <summary>Null where there is no route, or no pose.</summary>
    public double? InS { get; init; }

    public static string NameOf(RideId ride) => $"{ride.Source}-{ride.Number}";

    public static StopView[] All(
        Itinerary itinerary, IReadOnlyList<RosTime> arrivals, CampusGraph campus, RosTime now) =>
    [
        .. itinerary.Stops.Select((stop, i) =>
        {
            var ride = itinerary[stop.Ride];
            return new StopView(stop.Kind, campus[stop.Node].MapId, NameOf(ride.Id))
            {
                People = ride.Party.People,
                Wheelchair = ride.Party.Wheelchair,
                Called = ride.Call is not null,
                OnBoard = ride.State == RideState.OnBoard,
                To = campus[ride.To].MapId,
                InS = i < arrivals.Count ? Math.Max(0, Math.Round((arrivals[i] - now).Seconds)) : null,
            };
        }),
    ];
}
