using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;

namespace RideHailing.Ros.Actions;

internal enum GoalState : sbyte
{
    Unknown,
    Accepted,
    Executing,
    Canceling,
    Succeeded,
    Canceled,
    Aborted,
}

internal enum CancelCode : sbyte
{
    None,
    Rejected,
    UnknownGoal,
    GoalTerminated,
}

[RosMessage("unique_identifier_msgs/msg/UUID")]
internal sealed record GoalId([FixedLength(16)] byte[] Uuid)
{
    public static implicit operator GoalId(Guid id) => new(id.ToByteArray(bigEndian: true));

    public static implicit operator Guid(GoalId id) => new(id.Uuid, bigEndian: true);
}

[RosMessage("action_msgs/msg/GoalInfo")]
internal sealed record GoalInfo(GoalId GoalId, Time Stamp);

[RosMessage("action_msgs/msg/GoalStatus")]
internal sealed record GoalStatus(GoalInfo GoalInfo, GoalState Status);

[RosMessage("action_msgs/msg/GoalStatusArray")]
internal sealed record GoalStatusArray(GoalStatus[] StatusList);

[RosMessage("action_msgs/srv/CancelGoal_Request")]
internal sealed record CancelGoalRequest(GoalInfo GoalInfo);

[RosMessage("action_msgs/srv/CancelGoal_Response")]
internal sealed record CancelGoalResponse(CancelCode ReturnCode, GoalInfo[] GoalsCanceling);

// rosidl makes the types below anew for each action, so each name is a suffix to the action's type.
[RosMessage("_SendGoal_Request")]
internal sealed record SendGoalRequest<TGoal>(GoalId GoalId, TGoal Goal);

[RosMessage("_SendGoal_Response")]
internal sealed record SendGoalResponse(bool Accepted, Time Stamp);

[RosMessage("_GetResult_Request")]
internal sealed record GetResultRequest(GoalId GoalId);

[RosMessage("_GetResult_Response")]
internal sealed record GetResultResponse<TResult>(GoalState Status, TResult Result);

[RosMessage("_FeedbackMessage")]
internal sealed record FeedbackMessage<TFeedback>(GoalId GoalId, TFeedback Feedback);
