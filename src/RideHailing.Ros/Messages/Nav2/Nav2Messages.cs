using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages.Nav2;

[RosMessage("nav2_msgs/action/NavigateToPose_Goal")]
internal sealed record ToPoseGoal(PoseStamped Pose, string BehaviorTree);

/// <summary>The feedback of NavigateThroughPoses starts with the same fields.</summary>
[RosMessage("nav2_msgs/action/NavigateToPose_Feedback")]
internal sealed record Nav2Feedback(
    PoseStamped CurrentPose,
    DurationMessage NavigationTime,
    DurationMessage EstimatedTimeRemaining,
    short NumberOfRecoveries,
    float DistanceRemaining);

[RosMessage("nav2_msgs/action/NavigateThroughPoses_Goal")]
internal sealed record ThroughPosesGoal(PoseStamped[] Poses, string BehaviorTree);

[RosMessage("nav2_msgs/action/NavigateThroughPoses_Feedback")]
internal sealed record ThroughPosesFeedback(Nav2Feedback Progress, short NumberOfPosesRemaining);

/// <summary>Both actions' result on Humble.</summary>
[RosMessage("std_msgs/msg/Empty")]
internal sealed record EmptyResult();

/// <summary>Both actions' result on Jazzy, and how both start on Kilted.</summary>
[RosMessage("nav2_msgs/action/NavigateToPose_Result")]
internal sealed record Nav2Result(ushort ErrorCode, string ErrorMsg);

[RosMessage("nav_msgs/msg/Goals")]
internal sealed record GoalList(Header Header, PoseStamped[] Goals);

[RosMessage("nav2_msgs/msg/WaypointStatus")]
internal sealed record WaypointReport(
    byte WaypointStatus, uint WaypointIndex, PoseStamped WaypointPose, ushort ErrorCode, string ErrorMsg);

[RosMessage("nav2_msgs/action/NavigateThroughPoses_Goal")]
internal sealed record KiltedThroughPosesGoal(GoalList Poses, string BehaviorTree);

[RosMessage("nav2_msgs/action/NavigateThroughPoses_Feedback")]
internal sealed record KiltedThroughPosesFeedback(ThroughPosesFeedback Progress, WaypointReport[] WaypointStatuses);

[RosMessage("nav2_msgs/action/NavigateThroughPoses_Result")]
internal sealed record KiltedThroughPosesResult(Nav2Result Error, WaypointReport[] WaypointStatuses);

[RosMessage("nav2_msgs/action/FollowPath_Goal")]
internal sealed record HumbleFollowPathGoal(PathMessage Path, string ControllerId, string GoalCheckerId);

/// <summary>From Jazzy on. Humble reads it too, and ignores the last field.</summary>
[RosMessage("nav2_msgs/action/FollowPath_Goal")]
internal sealed record FollowPathGoal(
    PathMessage Path, string ControllerId, string GoalCheckerId, string ProgressCheckerId);

[RosMessage("nav2_msgs/action/FollowPath_Feedback")]
internal sealed record FollowPathFeedback(float DistanceToGoal, float Speed);

/// <summary>From Jazzy on. Humble's is the first field alone.</summary>
[RosMessage("nav2_msgs/action/FollowPath_Result")]
internal sealed record FollowPathResult(EmptyResult Result, Nav2Result Error);

[RosMessage("nav2_msgs/action/ComputePathToPose_Goal")]
internal sealed record ComputePathGoal(PoseStamped Goal, PoseStamped Start, string PlannerId, bool UseStart);

/// <summary>Humble's, and how the later ones start.</summary>
[RosMessage("nav2_msgs/action/ComputePathToPose_Result")]
internal sealed record ComputePathResult(PathMessage Path, DurationMessage PlanningTime);

/// <summary>Kilted's. The earlier ones have the path alone, and ignore the rest.</summary>
[RosMessage("nav2_msgs/srv/IsPathValid_Request")]
internal sealed record PathCheckRequest(PathMessage Path, byte MaxCost, bool ConsiderUnknownAsObstacle);

/// <summary>Up to Kilted the indices are never filled in.</summary>
[RosMessage("nav2_msgs/srv/IsPathValid_Response")]
internal sealed record PathCheckResponse(bool IsValid, int[] InvalidPoseIndices);

[RosMessage("nav2_msgs/srv/ClearEntireCostmap_Request")]
internal sealed record ClearCostmapRequest(EmptyResult Request);

[RosMessage("nav2_msgs/srv/ClearEntireCostmap_Response")]
internal sealed record ClearCostmapResponse(EmptyResult Response);
