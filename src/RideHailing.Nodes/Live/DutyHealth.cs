using RideHailing.Core.Fleet;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Live;

/// <summary>Says why a shuttle waits for a person, or that it is about to leave service.</summary>
internal static class DutyHealth
{
    private const string Mend = "Look inside, then put it in service.";

    public static Health Of(ShuttleAgent agent) => agent.Duty switch
    {
        { Doubt: Doubt.StoreUnread } => new(
            DiagnosticLevel.Error,
            $"It stands still until it can read its store, which says whether it may move. {Mend}"),
        { Doubt: Doubt.StoreDamaged } => new(
            DiagnosticLevel.Error,
            $"It stands still: its store was damaged, so it may have been held or carrying a rider. {Mend}"),
        { Doubt: Doubt.OldRide } when agent.Destination is { } end => new(
            DiagnosticLevel.Error,
            $"It stands still: its ride to node {agent.Fleet.Campus[end].MapId} is older than shuttle.resume_ride_s. "
            + "Cancel the ride if nobody is on board, then put it in service."),
        { Doubt: Doubt.OldRide } => new(DiagnosticLevel.Error, $"It stands still after an old ride. {Mend}"),
        { InService: false, Itinerary.IsEmpty: false } =>
            new(DiagnosticLevel.Warn, "It goes out of service once this ride is over."),
        { InService: false } => new(DiagnosticLevel.Ok, "Out of service."),
        _ => new(
            agent.Condition.IsCutOff ? DiagnosticLevel.Error : DiagnosticLevel.Ok,
            ServiceWords.Errand(agent.Condition, agent.Fleet.Campus) ?? "In service."),
    };
}
