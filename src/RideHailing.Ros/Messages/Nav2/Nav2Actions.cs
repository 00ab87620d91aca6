using RideHailing.Ros.Actions;

namespace RideHailing.Ros.Messages.Nav2;

/// <summary>What Nav2's behaviour-tree navigator, controller server and planner server offer.</summary>
internal static class Nav2Actions
{
    public const string Package = "nav2_msgs";
    public const string PathCheck = "is_path_valid";
    public const string ClearCostmap = "global_costmap/clear_entirely_global_costmap";
    public const string CostmapParameters = "global_costmap/global_costmap/get_parameters";

    public static ActionName ToPose { get; } = new("navigate_to_pose", $"{Package}/action/NavigateToPose");

    public static ActionName ThroughPoses { get; } =
        new("navigate_through_poses", $"{Package}/action/NavigateThroughPoses");

    public static ActionName FollowPath { get; } = new("follow_path", $"{Package}/action/FollowPath");

    public static ActionName ComputePath { get; } = new("compute_path_to_pose", $"{Package}/action/ComputePathToPose");

    /// <summary>
    /// The layout for a value of ROS_DISTRO. With none, Humble's is the safest: it drives Jazzy too, and misses only
    /// the reason for a failure.
    /// </summary>
    public static Nav2Layout LayoutOf(string? distribution) => distribution?.Trim().ToUpperInvariant() switch
    {
        null or "" or "HUMBLE" or "IRON" => Nav2Layout.Humble,
        "JAZZY" => Nav2Layout.Jazzy,
        "KILTED" => Nav2Layout.Kilted,
        _ => Nav2Layout.Later,
    };
}
