using RideHailing.Core.Calls;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Rides;
using RideHailing.Nodes.Wire;

namespace RideHailing.Nodes.Live;

/// <summary>Says how a call stands, for its rider.</summary>
internal static class CallWords
{
    public static CallStatus Unknown { get; } = No(CallStage.Unknown, "This ride is not known, or ended long ago.");

    public static CallStatus No(CallStage stage, string why) => new(stage, why, "", -1, -1, double.NaN);

    /// <summary>A stop's own name, or else that of the nearest place that it serves.</summary>
    public static string NameOf(CampusGraph campus, NodeId stop) => campus[stop].Name
        ?? campus.Places.Where(place => place.Node == campus[stop].MapId).MinBy(place => place.WalkM)?.Name
        ?? $"stop {campus[stop].MapId}";

    public static CallStatus Of(CallRecord call, Coordinator coordinator, RosTime now)
    {
        var campus = coordinator.Fleet.Campus;
        var (from, to, shuttle) = (call.Terms.From!.Value, call.Terms.To, call.Holder?.Name ?? "");
        var carrier = call.HasEnded ? null : coordinator.Desk.Plans.Of(shuttle, now);
        var why = call.Refusal is Refusal.Closed or Refusal.Stopped
            ? ServiceWords.Unavailable(coordinator.Fleet, now) ?? Why(call.Refusal)
            : Why(call.Refusal);
        var nextInS = NextInS(call, carrier, now);
        var (stage, message) = call.State switch
        {
            RideState.Asked when call.Promised => (CallStage.Finding, "Your shuttle is being changed."),
            RideState.Asked => (CallStage.Finding, "Finding a shuttle."),
            RideState.Assigned when carrier?.Outlook?.Pinned?.Ride == call.Id =>
                (CallStage.Here, $"Shuttle {shuttle} is waiting for you at {NameOf(campus, from)}."),
            RideState.Assigned => (
                CallStage.Coming,
                carrier is null ? $"Shuttle {shuttle} is out of contact. It should still come."
                : carrier.Outlook is null ? $"Shuttle {shuttle} is held up. Another will come if one can."
                : $"Shuttle {shuttle} is coming to {NameOf(campus, from)}."),
            RideState.OnBoard => (CallStage.OnBoard, $"You are on your way to {NameOf(campus, to)}."),
            RideState.Done => (CallStage.Arrived, $"You have arrived at {NameOf(campus, to)}."),
            RideState.Cancelled when call.PickedUp => (CallStage.Cancelled, "The ride was ended early."),
            RideState.Cancelled => (CallStage.Cancelled, "The ride is cancelled."),
            RideState.NoShow => (CallStage.NoShow, "The shuttle came, did not find you, and has gone on."),
            _ when call.Promised => (CallStage.Refused, $"Sorry, no shuttle is coming after all. {why}"),
            _ => (CallStage.Refused, why),
        };
        var named = stage is CallStage.Finding or CallStage.Refused ? "" : shuttle;
        return new CallStatus(stage, message, named, campus[from].MapId, campus[to].MapId, nextInS);
    }

    private static double NextInS(CallRecord call, Carrier? carrier, RosTime now)
    {
        if (carrier?.Outlook is not { } outlook || call.State == RideState.Asked)
        {
            return double.NaN;
        }

        // The shuttle's answer can overtake its itinerary.
        var itinerary = carrier.Itinerary.IndexOf(call.Id) >= 0 || call.PickedUp
            ? carrier.Itinerary
            : StopOrder.With(carrier.Itinerary, call.Terms.Become(RideState.Assigned), outlook)?.Itinerary;
        var kind = call.PickedUp ? StopKind.DropOff : StopKind.PickUp;
        return itinerary is null ? double.NaN : itinerary.Stops.Zip(ItineraryCheck.Arrivals(itinerary, outlook))
            .Where(each => each.First.Ride == call.Id && each.First.Kind == kind)
            .Select(each => (each.Second - now).Seconds).FirstOrDefault(double.NaN);
    }

    private static string Why(Refusal refusal) => refusal switch
    {
        Refusal.NoShuttle => "No shuttle with room can be there in time.",
        Refusal.NoRoute => "No open street joins those stops.",
        Refusal.NoAnswer => "The shuttle did not answer. Please try again.",
        Refusal.TooLate => "The shuttle has been held up for too long.",
        Refusal.Closed or Refusal.Stopped => "The service was not running. Please try again.",
        Refusal.LowCharge => "The shuttle has too little charge.",
        _ => "The shuttle has had a fault.",
    };
}
