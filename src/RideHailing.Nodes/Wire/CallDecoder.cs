using RideHailing.Core.Calls;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using static RideHailing.Nodes.Wire.FleetDecoder;

namespace RideHailing.Nodes.Wire;

/// <summary>Does for calls and itineraries what <see cref="FleetDecoder"/> does. Their present is time zero.</summary>
internal sealed class CallDecoder(CampusGraph campus)
{
    private const double LongestS = 1e11;
    private const int LastTurn = 1_000_000;

    private readonly FleetDecoder fleet = new(campus);

    public FleetMessage Decode(CallsMessage message) => fleet.From(message.Sender, sender =>
    {
        Require(
            message.Calls.Length <= CallBatch.MostRecords && message.Handovers.Length <= Reassignment.MostRides,
            "It holds too many calls or handovers.");
        return new CallBatch(
            sender,
            default,
            Array.ConvertAll(message.Calls, Decode),
            Array.ConvertAll(message.Handovers, each =>
                new Handover(new(each.Source, each.Number), each.Turn, Decode(each.To))));
    });

    public FleetMessage Decode(ShuttlePlanMessage message) => fleet.From(message.Sender, sender =>
    {
        Require(
            message is { Seats: > 0, Pace: >= 1 and <= 10, Rides.Length: <= StopOrder.MostRides }
                and { BoardingS: >= 0 and < 1e4, AlightingS: >= 0 and < 1e4, StartsInS: > -1 and < 1e7 }
                and { RangeM: (> -1e8 and < 1e8) or double.NaN, Chargers.Length: <= ChargeLimit.MostChargers },
            "A count or a time in it is absurd.");
        var rules = new ServiceRules(
            message.Seats, new(message.BoardingS), new(message.AlightingS), message.WheelchairSpaces, message.Pace);
        return new ShuttlePlan(sender, message.Sequence, default, ItineraryOf(message), rules)
        {
            From = message.CanDrive && fleet.Node(message.StartNode) is var start
                ? new(start, campus.FindLink(fleet.Node(message.ByNode), start))
                : null,
            StartsIn = Duration.FromSeconds(message.StartsInS),
            TakesCalls = message.TakesCalls,
            Charge = double.IsNaN(message.RangeM)
                ? null
                : new(message.RangeM, Array.ConvertAll(message.Chargers, fleet.Node)),
            AwaitsCaller = message.AwaitsCaller,
        };
    });

    private static Taker Decode(TakerMessage taker)
    {
        Require(IsName(taker.Name), "A shuttle's name in it is not a ROS name.");
        return new(taker.Name, taker.Source);
    }

    private static Duration? Time(double seconds)
    {
        Require(!(Math.Abs(seconds) > LongestS), "A time in it is absurd.");
        return double.IsNaN(seconds) ? null : Duration.FromSeconds(seconds);
    }

    private CallRecord Decode(CallMessage call)
    {
        var terms = TermsOf(call.Ride);
        Require(
            terms.Call is not null && call.Takers.Length is >= 1 and <= CallRecord.MostTakers
            && Enum.IsDefined(call.Ride.State) && Enum.IsDefined(call.Refusal)
            && (call.PickedUp
                ? call.Ride.State is RideState.OnBoard or RideState.Done or RideState.Cancelled
                : call.Ride.State is not (RideState.OnBoard or RideState.Done))
            && (!call.Sealed || call.Ride.State > RideState.OnBoard),
            "A call in it is in no state that a call can have.");
        return new CallRecord(terms, call.Ride.State, Array.ConvertAll(call.Takers, Decode))
        {
            Promised = call.Promised,
            PickedUp = call.PickedUp,
            Sealed = call.Sealed,
            Refusal = call.Refusal,
        };
    }

    private Ride TermsOf(RideMessage ride)
    {
        var party = new Party(ride.People, ride.Wheelchair);
        Require(
            party.IsPossible && ride.Turn is >= 0 and <= LastTurn
            && (!ride.Called || (ride.HasFromNode && !double.IsNaN(ride.PickUpWithinS))),
            "A ride in it is absurd.");
        var from = ride.HasFromNode ? fleet.Node(ride.FromNode) : (NodeId?)null;
        return new Ride(new RideId(ride.Source, ride.Number), from, fleet.Node(ride.ToNode))
        {
            Party = party,
            Call = ride.Called ? new CallTag(ride.Ticket, ride.Turn) : null,
            PickUpBy = default(RosTime) + Time(ride.PickUpWithinS),
            LongestRide = Time(ride.LongestRideS),
        };
    }

    private Itinerary ItineraryOf(ShuttlePlanMessage plan)
    {
        var rides = Array.ConvertAll(plan.Rides, ride => ride.State == RideState.OnBoard
            ? TermsOf(ride).Become(RideState.Assigned).Board(default(RosTime) - Time(ride.OnBoardS))
            : TermsOf(ride).Become(RideState.Assigned));
        var needed = Array.ConvertAll(rides, ride => new Queue<PlannedStop>(Itinerary.Empty.Append(ride).Stops));
        Require(
            rides.DistinctBy(ride => ride.Id).Count() == rides.Length
            && rides.All(ride => ride.State == RideState.OnBoard || ride.Call is not null)
            && plan.Stops.Length == needed.Sum(stops => stops.Count)
            && needed.Index().All(each => plan.Stops.Count(index => index == each.Index) == each.Item.Count),
            "Its stops are not those of its rides.");
        return new Itinerary(rides, Array.ConvertAll(plan.Stops, index => needed[index].Dequeue()));
    }
}
