using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Live;

/// <summary>The <c>skew</c> diagnostic: whose clock differs from the fleet's date, and by how much.</summary>
internal static class ClockHealth
{
    private const int MostNames = 5;

    /// <summary>A coordinator of release 0.1.0 sends no readings, and only its goals show its clock.</summary>
    public static Health Of(ShuttleAgent agent) => Own(agent.Fleet)
        ?? (agent.ClockSkew is var skew && skew.Abs >= GoalOrder.Life
            ? Warn(
                agent.Fleet,
                $"At its latest goal this clock was {Words(skew)} the coordinator's. It drives on. Set both clocks.")
            : Fine(agent.Fleet));

    public static Health Of(Coordinator coordinator, RosTime now)
    {
        var fleet = coordinator.Fleet;
        var wrong = fleet.Clock.PeerSkews
            .Where(peer => peer.Skew.Abs > 2 * FleetClock.Tolerance && (now - peer.HeardAt).Abs <= fleet.Settings.Lease)
            .OrderBy(peer => peer.Name, StringComparer.Ordinal).Take(MostNames)
            .Select(peer => $"The clock of {peer.Name} is {Words(peer.Skew)} the fleet's.").ToList();
        return Own(fleet) ?? (wrong is [] ? Fine(fleet) : Warn(fleet, string.Join(' ', wrong)));
    }

    private static Health? Own(FleetState fleet) =>
        !fleet.Clock.IsSet ? Warn(fleet, "No clock that it knows is set, so new evidence waits for an hour at most.")
        : fleet.Clock.Skew != Duration.Zero
            ? Warn(fleet, $"This clock is {Words(fleet.Clock.Skew)} the fleet's, which dates the evidence. Set it.")
        : null;

    private static string Words(Duration skew) =>
        $"{skew.Abs.Seconds:F0} s {(skew > Duration.Zero ? "ahead of" : "behind")}";

    private static Health Warn(FleetState fleet, string message) => Fine(fleet) with
    {
        Level = DiagnosticLevel.Warn,
        Message = message,
    };

    private static Health Fine(FleetState fleet) => new(
        DiagnosticLevel.Ok,
        "This clock agrees with the fleet's.",
        new KeyValue("skew_s", $"{fleet.Clock.Skew.Seconds:F1}"),
        new KeyValue("undated_cells", $"{fleet.UndatedCells}"));
}
