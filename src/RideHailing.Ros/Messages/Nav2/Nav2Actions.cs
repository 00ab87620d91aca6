using RideHailing.Ros.Actions;

namespace RideHailing.Ros.Messages.Nav2;

/// <summary>The two actions of Nav2's behaviour-tree navigator.</summary>
internal static class Nav2Actions
{
    public const string Package = "nav2_msgs";

    public static ActionName ToPose { get; } = new("navigate_to_pose", $"{Package}/action/NavigateToPose");

    public static ActionName ThroughPoses { get; } =
        new("navigate_through_poses", $"{Package}/action/NavigateThroughPoses");

    /// <summary>
    /// The layout for a value of ROS_DISTRO. With none, Humble's is the safest: it drives Jazzy too, and misses only
    /// the reason for a failure.
    /// </summary>
    public static Nav2Layout LayoutOf(string? distribution) => distribution?.Trim().ToUpperInvariant() switch
    {
        null or "" or "HUMBLE" or "IRON" => Nav2Layout.Humble,
        "JAZZY" => Nav2Layout.Jazzy,
        _ => Nav2Layout.Kilted,
    };
}
