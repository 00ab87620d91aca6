using RideHailing.Core.Campus;
using RideHailing.Core.Settings;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Navigation;

internal sealed record NavigationSettings
{
    [Setting("navigation.mode", "Who drives: Nav2 by its actions, whatever follows goal_pose, or a person.")]
    public NavigationMode Mode { get; init; } = NavigationMode.Nav2;

    [Setting("navigation.stall_s", "A goal that comes no nearer for this long has failed.", Min = 1, Max = 3600)]
    public double StallS { get; init; } = 60;

    [Setting("navigation.max_backoff_s", "The longest pause before a failed goal is sent again.", Min = 1, Max = 600)]
    public double MaxBackoffS { get; init; } = 30;

    /// <summary>The interface packages that the mode needs on the rcl transport, beyond the common ones.</summary>
    public string[] Packages => Mode == NavigationMode.Nav2 ? [Nav2Actions.Package] : [];

    /// <param name="node">The shuttle's node.</param>
    /// <param name="campus">The map.</param>
    /// <param name="mapFrame">The frame of the map's coordinates.</param>
    /// <param name="distribution">The value of ROS_DISTRO, which decides the layout of Nav2's messages.</param>
    public INavigator CreateNavigator(RosNode node, CampusGraph campus, string mapFrame, string distribution)
    {
        var frame = new MapFrame(mapFrame);
        return Mode switch
        {
            NavigationMode.GoalPose => new GoalPoseNavigator(node, frame, this),
            NavigationMode.Advisory => new AdvisoryNavigator(node, campus, frame),
            _ => new Nav2Navigator(node, campus, frame, this, Nav2Actions.LayoutOf(distribution)),
        };
    }
}
