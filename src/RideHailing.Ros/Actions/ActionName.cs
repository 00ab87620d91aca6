using RideHailing.Ros.Node;

namespace RideHailing.Ros.Actions;

/// <summary>The three services and two topics that make up an action.</summary>
/// <param name="Name">Such as <c>navigate_to_pose</c>.</param>
/// <param name="Type">Such as <c>nav2_msgs/action/NavigateToPose</c>.</param>
internal sealed record ActionName(string Name, string Type)
{
    public string SendGoal => $"{Name}/_action/send_goal";

    public string GetResult => $"{Name}/_action/get_result";

    public string CancelGoal => $"{Name}/_action/cancel_goal";

    public string Feedback => $"{Name}/_action/feedback";

    public string Status => $"{Name}/_action/status";

    public string SendGoalType => $"{Type}_SendGoal";

    public string GetResultType => $"{Type}_GetResult";

    public string FeedbackType => $"{Type}_FeedbackMessage";

    /// <summary>Lets one rule for the action's name remap all five parts.</summary>
    public ActionName RemappedBy(NodeName node)
    {
        var remapped = node.Resolve(Name);
        return remapped == new NodeName(node.Name, node.Namespace).Resolve(Name) ? this : this with { Name = remapped };
    }
}
