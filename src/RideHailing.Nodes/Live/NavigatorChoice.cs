using RideHailing.Core.Campus;
using RideHailing.Nodes.Navigation;
using RideHailing.Nodes.Navigation.Nav2;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Live;

internal static class NavigatorChoice
{
    /// <summary>The navigator of the settings' mode.</summary>
    /// <param name="settings">The navigation settings.</param>
    /// <param name="node">The shuttle's node.</param>
    /// <param name="campus">The map.</param>
    /// <param name="mapFrame">The frame of the map's coordinates.</param>
    /// <param name="distribution">The value of ROS_DISTRO, which decides the layout of Nav2's messages.</param>
    public static INavigator CreateNavigator(
        this NavigationSettings settings, RosNode node, CampusGraph campus, string mapFrame, string distribution)
    {
        var frame = new PoseStamper(mapFrame);
        return settings.Mode switch
        {
            NavigationMode.GoalPose => new GoalPoseNavigator(node, frame, settings),
            NavigationMode.Advisory => new AdvisoryNavigator(node, campus, frame),
            _ => new Nav2Navigator(node, frame, settings, Nav2Actions.LayoutOf(distribution)),
        };
    }
}
