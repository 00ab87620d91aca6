using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;

namespace RideHailing.Nodes.Storage;

/// <summary>
/// A <see cref="Ride"/> as stored in JSON, with nodes by index. Its names are fixed. Those with a default came with
/// version 4 of a store.
/// </summary>
internal sealed record StoredRide(
    uint Source,
    int Number,
    int? From,
    int To,
    int Party,
    bool OnBoard,
    double? BoardedS,
    double? PickUpByS,
    double? LongestRideS,
    bool Wheelchair = false,
    ulong? Ticket = null,
    int Turn = 0)
{
    public static StoredRide Of(Ride ride) => new(
        ride.Id.Source,
        ride.Id.Number,
        ride.From?.Index,
        ride.To.Index,
        ride.Party.People,
        ride.State == RideState.OnBoard,
        ride.BoardedAt?.Seconds,
        ride.PickUpBy?.Seconds,
        ride.LongestRide?.Seconds,
        ride.Party.Wheelchair,
        ride.Call?.Ticket,
        ride.Call?.Turn ?? 0);

    public Ride ToRide()
    {
        var asked = new Ride(new RideId(Source, Number), From is { } from ? new NodeId(from) : null, new NodeId(To))
        {
            Party = new(Party, Wheelchair),
            Call = Ticket is { } ticket ? new(ticket, Turn) : null,
            PickUpBy = TimeOf(PickUpByS),
            LongestRide = LongestRideS is { } seconds ? Duration.FromSeconds(seconds) : null,
        };
        var assigned = asked.Become(RideState.Assigned);
        return OnBoard ? assigned.Board(TimeOf(BoardedS)) : assigned;
    }

    private static RosTime? TimeOf(double? seconds) => seconds is null ? null : new RosTime(seconds.Value);
}
