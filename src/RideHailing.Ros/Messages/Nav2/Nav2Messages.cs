using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages.Nav2;

[RosMessage("nav2_msgs/action/NavigateToPose_Goal")]
internal sealed record ToPoseGoal(PoseStamped Pose, string BehaviorTree);

/// <summary>The feedback of NavigateThroughPoses starts with the same fields.</summary>
[RosMessage("nav2_msgs/action/NavigateToPose_Feedback")]
internal sealed record Nav2Feedback(
    PoseStamped CurrentPose,
    Duration NavigationTime,
    Duration EstimatedTimeRemaining,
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
