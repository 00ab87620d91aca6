using RideHailing.Core.Fleet;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Live;

/// <summary>The diagnostics that follow from a node's picture of the fleet.</summary>
internal static class FleetHealth
{
    private const double StrangerMemoryS = 10;
    private const int MostNames = 10;

    public static Health Peers(FleetPicture picture, double nowS)
    {
        var roster = picture.Roster;
        string[] Names(Func<RosterEntry, bool> chosen) =>
            [.. roster.Entries.Where(chosen).Select(entry => entry.Status.Sender.Name)];
        var live = Names(entry => !roster.IsStale(entry, nowS));
        var stale = Names(entry => roster.IsStale(entry, nowS));
        var namesakes = Names(entry => roster.HasNamesake(entry, nowS));
        var strangers = picture.Strangers
            .Where(each => Math.Abs(nowS - each.Value) < StrangerMemoryS).Select(each => each.Key).ToArray();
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
            new KeyValue("refused_cells", $"{picture.Ledger.RefusedCells}"),
            new KeyValue("refused_messages", $"{picture.RefusedMessages}"));
    }

    public static Health Coordinator(ShuttleAgent agent, double nowS) => (nowS - agent.Picture.LeaderHeardS) switch
    {
        null => new(DiagnosticLevel.Warn, "No coordinator has been heard."),
        _ when nowS - agent.ExpiredOrderS < agent.Picture.Settings.LeaseS => new(
            DiagnosticLevel.Warn, "Its goals arrive expired, and are ignored. Check that the two clocks agree."),
        var silentS when Math.Abs(silentS.Value) <= agent.Picture.Settings.LeaseS => new(DiagnosticLevel.Ok, "Heard."),
        var silentS => new(
            DiagnosticLevel.Warn,
            $"Silent for {silentS:F0} s.{(agent.Status.SelfDispatching ? " This shuttle plans for itself." : "")}"),
    };

    private static string List(string[] names) => string.Join(", ", names.Take(MostNames))
        + (names.Length > MostNames ? $" and {names.Length - MostNames} more" : "");

    public static Health Planner(string? fault) =>
        fault is null ? new(DiagnosticLevel.Ok, "No plan has failed.") : new(DiagnosticLevel.Error, fault);
}
