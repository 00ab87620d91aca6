using RideHailing.Ros.Actions;
using RideHailing.Ros.Node;

namespace RideHailing.Ros.Messages.Nav2;

/// <summary>Calls one of Nav2's actions that move a vehicle, and hides how distributions lay it out.</summary>
internal sealed class Nav2Action
{
    private Func<bool> isReady = null!;
    private Func<PoseStamped[], Guid> send = null!;
    private Action<Guid> cancel = null!;
    private Action<Action<bool>> cancelAll = null!;

    private Nav2Action(ActionName name) => Name = name;

    /// <summary>The number is how many recoveries a behaviour tree has run for the goal.</summary>
    public event Action<Guid, int>? Progressed;

    /// <summary>The text is Nav2's reason, where it gives one.</summary>
    public event Action<Guid, GoalEnd, string>? Ended;

    public ActionName Name { get; }

    public bool IsReady => isReady();

    public static Nav2Action ToPose(RosNode node, Nav2Layout layout) =>
        new Nav2Action(Nav2Actions.ToPose).ByTree(node, layout, poses => new ToPoseGoal(poses[^1], ""));

    /// <summary>Every goal names the default tree, since Nav2 lets a goal replace only one of the same tree.</summary>
    public static Nav2Action ThroughPoses(RosNode node, Nav2Layout layout) => layout >= Nav2Layout.Kilted
        ? new Nav2Action(Nav2Actions.ThroughPoses)
            .ByTree(node, layout, poses => new KiltedThroughPosesGoal(new(poses[0].Header, poses), ""))
        : new Nav2Action(Nav2Actions.ThroughPoses).ByTree(node, layout, poses => new ThroughPosesGoal(poses, ""));

    public static Nav2Action FollowPath(RosNode node, Nav2Layout layout, string controller, string goalChecker)
    {
        var action = new Nav2Action(Nav2Actions.FollowPath);
        FollowPathGoal Goal(PoseStamped[] poses) => new(new(poses[0].Header, poses), controller, goalChecker, "");
        return layout == Nav2Layout.Humble
            ? action.Connect(node, Goal, (FollowPathFeedback _) => 0, (EmptyResult _) => "")
            : action.Connect(node, Goal, (FollowPathFeedback _) => 0, (FollowPathResult end) => Reason(end.Error));
    }

    public Guid Send(PoseStamped[] poses) => send(poses);

    public void Cancel(Guid goal) => cancel(goal);

    /// <summary>Cancels every goal, whoever sent it, and tells whether the server answered.</summary>
    public void CancelAll(Action<bool> done) => cancelAll(done);

    private static string Reason(Nav2Result result) =>
        (result.ErrorCode == 0 ? result.ErrorMsg : $"error {result.ErrorCode} {result.ErrorMsg}").Trim();

    private Nav2Action ByTree<TGoal>(RosNode node, Nav2Layout layout, Func<PoseStamped[], TGoal> goal)
    {
        static int Recoveries(Nav2Feedback feedback) => feedback.NumberOfRecoveries;
        return layout == Nav2Layout.Humble
            ? Connect<TGoal, Nav2Feedback, EmptyResult>(node, goal, Recoveries, _ => "")
            : Connect<TGoal, Nav2Feedback, Nav2Result>(node, goal, Recoveries, Reason);
    }

    private Nav2Action Connect<TGoal, TFeedback, TResult>(
        RosNode node, Func<PoseStamped[], TGoal> goal, Func<TFeedback, int> recoveries, Func<TResult, string> reason)
        where TResult : class
    {
        var client = new ActionClient<TGoal, TFeedback, TResult>(node, Name);
        client.Progressed += (id, feedback) => Progressed?.Invoke(id, recoveries(feedback));
        client.Ended += (id, end, result) => Ended?.Invoke(id, end, result is null ? "" : reason(result));
        isReady = () => client.IsReady;
        send = poses => client.Send(goal(poses));
        cancel = client.Cancel;
        cancelAll = client.CancelAll;
        return this;
    }
}
