using RideHailing.Ros.Actions;
using RideHailing.Ros.Node;

namespace RideHailing.Ros.Messages.Nav2;

/// <summary>Calls both of Nav2's actions, and hides how their layouts differ between distributions.</summary>
internal sealed class Nav2Client
{
    private readonly RosNode node;
    private readonly Nav2Layout layout;
    private readonly Channel toPose;
    private readonly Channel throughPoses;

    public Nav2Client(RosNode node, Nav2Layout layout)
    {
        this.node = node;
        this.layout = layout;
        toPose = Connect(Nav2Actions.ToPose, poses => new ToPoseGoal(poses[^1], ""));
        throughPoses = layout == Nav2Layout.Kilted
            ? Connect(Nav2Actions.ThroughPoses, poses => new KiltedThroughPosesGoal(new(poses[0].Header, poses), ""))
            : Connect(Nav2Actions.ThroughPoses, poses => new ThroughPosesGoal(poses, ""));
    }

    public event Action<Guid, Nav2Feedback>? Progressed;

    /// <summary>The text is Nav2's reason, where it gives one.</summary>
    public event Action<Guid, GoalEnd, string>? Ended;

    public bool IsReady => toPose.IsReady() && throughPoses.IsReady();

    public Guid NavigateTo(PoseStamped pose) => toPose.Send([pose]);

    public Guid NavigateThrough(PoseStamped[] poses) => throughPoses.Send(poses);

    public void Cancel(Guid goal)
    {
        toPose.Cancel(goal);
        throughPoses.Cancel(goal);
    }

    /// <summary>Cancels every goal, whoever sent it, and tells whether both servers answered.</summary>
    public void CancelAll(Action<bool> done) =>
        toPose.CancelAll(first => throughPoses.CancelAll(second => done(first && second)));

    private Channel Connect<TGoal>(ActionName action, Func<PoseStamped[], TGoal> goal) => layout == Nav2Layout.Humble
        ? Connect(action, goal, (EmptyResult _) => "")
        : Connect(action, goal, (Nav2Result r) => r.ErrorCode == 0 ? r.ErrorMsg : $"error {r.ErrorCode} {r.ErrorMsg}");

    private Channel Connect<TGoal, TResult>(
        ActionName action, Func<PoseStamped[], TGoal> goal, Func<TResult, string> reason)
        where TResult : class
    {
        var client = new ActionClient<TGoal, Nav2Feedback, TResult>(node, action);
        client.Progressed += (id, feedback) => Progressed?.Invoke(id, feedback);
        client.Ended += (id, end, result) => Ended?.Invoke(id, end, result is null ? "" : reason(result).Trim());
        return new(() => client.IsReady, poses => client.Send(goal(poses)), client.Cancel, client.CancelAll);
    }

    private sealed record Channel(
        Func<bool> IsReady, Func<PoseStamped[], Guid> Send, Action<Guid> Cancel, Action<Action<bool>> CancelAll);
}
