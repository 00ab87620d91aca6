using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Live;

/// <summary>The topics that join a fleet.</summary>
internal static class FleetTopics
{
    public const string Evidence = "/fleet/evidence";
    public const string Status = "/fleet/status";
    public const string Heartbeat = "/fleet/heartbeat";
    public const string Clocks = "/fleet/clocks";
    public const string RollCall = "/fleet/roll_call";
    public const string Calls = "/fleet/calls";
    public const string Plans = "/fleet/plans";
    public const string Conditions = "/fleet/conditions";
    public const string Directives = "/fleet/directives";
    public const string RideLog = "/fleet/ride_log";
    public const string Markers = "/fleet/markers";

    /// <summary>Every shuttle's messages share one queue, so a listener's must hold a round of them.</summary>
    public static Qos Listening => Qos.Default with { Depth = 256 };

    public static string GoalOf(string shuttle) => $"/{shuttle}/goal";
}
