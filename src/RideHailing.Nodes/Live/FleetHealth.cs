using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Live;

/// <summary>The diagnostics that follow from what a node knows of the fleet.</summary>
internal static class FleetHealth
{
    private static readonly Duration StrangerMemory = Duration.FromSeconds(10);
    private const int MostNames = 10;

    public static Health Peers(FleetState fleet, RosTime now)
    {
        var roster = fleet.Roster;
        string[] Names(Func<RosterEntry, bool> chosen) =>
            [.. roster.Entries.Where(chosen).Select(entry => entry.Status.Sender.Name)];
        var live = Names(entry => !roster.IsStale(entry, now));
        var stale = Names(entry => roster.IsStale(entry, now));
        var namesakes = Names(entry => roster.HasNamesake(entry, now));
        var strangers = fleet.Strangers
            .Where(each => (now - each.Value).Abs < StrangerMemory).Select(each => each.Key).ToArray();
        var (level, message) = (namesakes, strangers, stale, live) switch
        {
            (not [], _, _, _) => (DiagnosticLevel.Error,
                $"More than one shuttle is called {List(namesakes)}. Give each its own namespace."),
            (_, not [], _, _) => (DiagnosticLevel.Error,
                $"On another map, and ignored: {List(strangers)}. Give every node the same map."),
            (_, _, not [], _) => (DiagnosticLevel.Warn, $"Silent past fleet.lease_s: {List(stale)}."),
            (_, _, _, []) => (DiagnosticLevel.Warn, "No shuttle has been heard. Check ROS_DOMAIN_ID and the network."),
            _ => (DiagnosticLevel.Ok, $"Shuttles heard: {live.Length}."),
        };
        return new Health(
            level,
            message,
            new KeyValue("live", $"{live.Length}"),
            new KeyValue("stale", $"{stale.Length}"),
            new KeyValue("refused_cells", $"{fleet.Ledger.RefusedCells}"),
            new KeyValue("refused_messages", $"{fleet.RefusedMessages}"));
    }

    public static Health Coordinator(ShuttleAgent agent, RosTime now) => (now - agent.Fleet.LeaderHeardAt) switch
    {
        null => new(DiagnosticLevel.Warn, "No coordinator has been heard."),
        _ when now - agent.ExpiredOrderAt < agent.Fleet.Settings.Lease => new(
            DiagnosticLevel.Warn, "Its goals arrive late, and are ignored. Check the network."),
        var silence when silence.Value.Abs <= agent.Fleet.Settings.Lease
            && (now - agent.Fleet.LeftOutSince)?.Abs > agent.Fleet.Settings.Lease => new(
            DiagnosticLevel.Warn, "It is heard, but does not hear this shuttle or cannot send it goals."),
        var silence when silence.Value.Abs <= agent.Fleet.Settings.Lease => new(DiagnosticLevel.Ok, "Heard."),
        var silence => new(
            DiagnosticLevel.Warn,
            $"Silent for {silence.Value.Seconds:F0} s."
            + (agent.Status.SelfDispatching ? " This shuttle plans for itself." : "")),
    };

    public static Health Service(FleetState fleet, RosTime now) => fleet.UnloggedEntries > 0
        ? new(
            DiagnosticLevel.Warn,
            $"The ride log has lost {fleet.UnloggedEntries} entries, for want of a date or of room.")
        : fleet.MisdatedLog is var (name, heardAt) && (now - heardAt).Abs < Duration.FromSeconds(60) ? new(
            DiagnosticLevel.Warn,
            $"{name} wrote some of its ride log under a clock that was days ahead. That part is not counted yet.")
        : new(DiagnosticLevel.Ok, ServiceWords.Unavailable(fleet, now) ?? "The service is running.");

    public static Health Role(Coordinator coordinator) =>
        coordinator.Leading ? new(DiagnosticLevel.Ok, "Leading.")
        : coordinator.HasSteppedDown
            ? new(
                DiagnosticLevel.Error,
                "It has stepped down, because most shuttles ignored its goals. Check the network, the security policy "
                + "and the clocks.")
        : new(DiagnosticLevel.Ok, "On standby.");

    private static string List(string[] names) => string.Join(", ", names.Take(MostNames))
        + (names.Length > MostNames ? $" and {names.Length - MostNames} more" : "");

    public static Health Planner(string? fault) =>
        fault is null ? new(DiagnosticLevel.Ok, "No plan has failed.") : new(DiagnosticLevel.Error, fault);
}
