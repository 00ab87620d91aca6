using RideHailing.Core.Clocks;
using RideHailing.Core.Settings;
using RideHailing.Ros.Messages.Nav2;

namespace RideHailing.Nodes.Navigation;

internal sealed record NavigationSettings
{
    [Setting("navigation.mode", "Who drives: Nav2 by its actions, whatever follows goal_pose, or a person.")]
    public NavigationMode Mode { get; init; } = NavigationMode.Nav2;

    [Setting("navigation.interface", "Whether Nav2 is given a path for its controller, or poses for its tree.")]
    public Nav2Interface Interface { get; init; } = Nav2Interface.Auto;

    [Setting("navigation.controller", "The Nav2 controller that follows a path.")]
    public string Controller { get; init; } = "FollowPath";

    [Setting("navigation.goal_checker", "Its goal checker. Name one only if Nav2 has several.")]
    public string GoalChecker { get; init; } = "";

    [Setting("navigation.planner", "The Nav2 planner that finds detours.")]
    public string Planner { get; init; } = "GridBased";

    [Setting("navigation.blocked_s", "How long a street must be impassable to be avoided.", Min = 0, Max = 3600)]
    public Duration Blocked { get; init; } = Duration.FromSeconds(10);

    [Setting("navigation.stall_s", "A goal that comes no nearer for this long has failed.", Min = 1, Max = 3600)]
    public Duration Stall { get; init; } = Duration.FromSeconds(60);

    [Setting("navigation.max_backoff_s", "The longest pause before a failed goal is sent again.", Min = 1, Max = 600)]
    public Duration MaxBackoff { get; init; } = Duration.FromSeconds(30);

    /// <summary>The interface packages that the mode needs on the rcl transport, beyond the common ones.</summary>
    public string[] Packages => Mode == NavigationMode.Nav2 ? [Nav2Actions.Package] : [];
}
