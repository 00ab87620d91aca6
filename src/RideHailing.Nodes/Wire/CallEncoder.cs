using RideHailing.Core.Calls;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;

namespace RideHailing.Nodes.Wire;

/// <summary>Turns calls and itineraries into ROS messages, whose times count from their sending.</summary>
internal sealed class CallEncoder(CampusGraph campus)
{
    public CallsMessage Encode(CallBatch batch) => new(
        FleetEncoder.Encode(batch.Sender),
        [
            .. batch.Records.Select(call => new CallMessage(
                Encode(call.Terms, batch.SentAt) with { State = call.State },
                [.. call.Takers.Select(Encode)],
                call.Promised,
                call.PickedUp,
                call.Sealed,
                call.Refusal)),
        ],
        [.. batch.Handovers.Select(each => new HandoverMessage(
            each.Ride.Source, each.Ride.Number, each.Turn, Encode(each.To)))]);

    public ShuttlePlanMessage Encode(ShuttlePlan plan) => new(
        FleetEncoder.Encode(plan.Sender),
        plan.Sequence,
        [.. plan.Itinerary.Rides.Select(ride => Encode(ride, plan.SentAt))],
        [.. plan.Itinerary.Stops.Select(stop => (byte)plan.Itinerary.IndexOf(stop.Ride))],
        (byte)plan.Rules.Seats,
        (byte)plan.Rules.WheelchairSpaces,
        plan.Rules.Boarding.Seconds,
        plan.Rules.Alighting.Seconds,
        plan.Rules.Pace,
        plan.From is not null,
        IdOf(plan.From?.Node),
        IdOf(plan.From?.By?.From ?? plan.From?.Node),
        plan.StartsIn.Seconds,
        plan.TakesCalls,
        plan.Charge?.RangeM ?? double.NaN,
        [.. plan.Charge?.Chargers.Select(node => IdOf(node)) ?? []],
        plan.AwaitsCaller);

    private static TakerMessage Encode(Taker taker) => new(taker.Name, taker.Source);

    private int IdOf(NodeId? node) => node is null ? 0 : campus[node.Value].MapId;

    private RideMessage Encode(Ride ride, RosTime now) => new(
        ride.Id.Source,
        ride.Id.Number,
        ride.State,
        ride.From is not null,
        IdOf(ride.From),
        IdOf(ride.To),
        (byte)ride.Party.People,
        ride.Party.Wheelchair,
        ride.Call is not null,
        ride.Call?.Ticket ?? 0,
        ride.Call?.Turn ?? 0,
        (ride.PickUpBy - now)?.Seconds ?? double.NaN,
        ride.LongestRide?.Seconds ?? double.NaN,
        (now - ride.BoardedAt)?.Seconds ?? double.NaN);
}
