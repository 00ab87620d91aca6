using RideHailing.Core.Fleet;
using RideHailing.Ros.Node;

namespace RideHailing.Dashboard.Operator;

/// <summary>Why the map is empty, and what to do about it.</summary>
internal sealed record Notice(string Title, string Advice)
{
    public static Notice? For(RosClock clock, FleetState fleet, ShuttleView[] shuttles) => shuttles switch
    {
        _ when !clock.IsRunning => new(
            "Waiting for the clock",
            "use_sim_time is true, but nothing has arrived on /clock. Start the simulator or the bag."),
        [] when fleet.Strangers.Count > 0 => new(
            "The shuttles are on another map",
            "Nodes have been heard, but their map differs from this one. Give every node the same --map."),
        [] => new(
            "No shuttle has been heard",
            "Start one with “ridehail shuttle”, on the same network and with the same ROS_DOMAIN_ID."),
        _ when shuttles.All(shuttle => shuttle.Stale) => new(
            "Every shuttle has fallen silent",
            "They are shown where they were last heard. Check this machine's network."),
        _ when shuttles.All(shuttle => shuttle.Pose is null) => new(
            "No shuttle knows where it is",
            "Each needs tf or odometry that places it in the map frame. The list of shuttles has their own reports."),
        _ => null,
    };
}
