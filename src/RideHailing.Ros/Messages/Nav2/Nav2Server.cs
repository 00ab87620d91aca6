using RideHailing.Core.Clocks;
using RideHailing.Ros.Actions;
using RideHailing.Ros.Node;

namespace RideHailing.Ros.Messages.Nav2;

/// <summary>
/// Offers Nav2's driving actions for a vehicle that has no Nav2, with Nav2's manners: there is one goal at a time, a
/// goal that is replaced ends aborted, and so does one that arrives while another action is busy. Its owner drives
/// through <see cref="Poses"/> and then calls <see cref="Succeed"/>.
/// </summary>
internal sealed class Nav2Server
{
    private static readonly Nav2Result NoError = new(0, "");

    private readonly RosNode node;
    private readonly Nav2Layout layout;
    private Running? running;

    /// <param name="node">The node that offers them.</param>
    /// <param name="layout">That of their messages.</param>
    /// <param name="followsPaths">Whether to offer the controller's action beside the navigator's two.</param>
    public Nav2Server(RosNode node, Nav2Layout layout, bool followsPaths = true)
    {
        this.node = node;
        this.layout = layout;
        Offer(Nav2Actions.ToPose, (ToPoseGoal goal) => [goal.Pose], all => all.Progress);
        if (layout >= Nav2Layout.Kilted)
        {
            Offer(
                Nav2Actions.ThroughPoses,
                (KiltedThroughPosesGoal goal) => goal.Poses.Goals,
                all => new KiltedThroughPosesFeedback(all, []),
                error => new KiltedThroughPosesResult(error, []));
        }
        else
        {
            Offer(Nav2Actions.ThroughPoses, (ThroughPosesGoal goal) => goal.Poses, all => all);
        }

        if (followsPaths && layout == Nav2Layout.Humble)
        {
            OfferPaths((HumbleFollowPathGoal goal) => goal.Path.Poses, _ => new EmptyResult());
        }
        else if (followsPaths && layout != Nav2Layout.Later)
        {
            OfferPaths((FollowPathGoal goal) => goal.Path.Poses, error => new FollowPathResult(new(), error));
        }
    }

    /// <summary>A goal began. <see cref="Poses"/> holds it.</summary>
    public event Action? Started;

    /// <summary>Where to drive, in order. It is empty when there is no goal, as after a cancellation.</summary>
    public IReadOnlyList<PoseStamped> Poses => running?.Poses ?? [];

    /// <summary>The action that <see cref="Poses"/> came by.</summary>
    public ActionName? Action => running?.Action;

    /// <summary>While false, goals are rejected, as by a Nav2 whose lifecycle is not yet active.</summary>
    public bool IsActive { get; set; } = true;

    public void Report(PoseStamped pose, double distanceRemainingM, int posesRemaining)
    {
        if (running is not null)
        {
            var taken = Time.FromSeconds(Math.Max(0, (node.Clock.Now - running.StartedAt).Seconds));
            var progress = new Nav2Feedback(pose, new(taken.Sec, taken.Nanosec), default, 0, (float)distanceRemainingM);
            running.Report(new(progress, (short)Math.Min(posesRemaining, short.MaxValue)));
        }
    }

    public void Succeed() => Finish(GoalState.Succeeded, NoError);

    public void Abort(Nav2Result error) => Finish(GoalState.Aborted, error);

    private void Finish(GoalState state, Nav2Result result)
    {
        var ending = running;
        running = null;
        ending?.Finish(state, result);
    }

    private void OfferPaths<TGoal, TResult>(Func<TGoal, PoseStamped[]> poses, Func<Nav2Result, TResult> result) =>
        Offer(Nav2Actions.FollowPath, poses, all => new FollowPathFeedback(all.Progress.DistanceRemaining, 0), result);

    private void Offer<TGoal, TFeedback>(
        ActionName action, Func<TGoal, PoseStamped[]> poses, Func<ThroughPosesFeedback, TFeedback> feedback)
    {
        if (layout == Nav2Layout.Humble)
        {
            Offer(action, poses, feedback, _ => new EmptyResult());
        }
        else
        {
            Offer(action, poses, feedback, error => error);
        }
    }

    private void Offer<TGoal, TFeedback, TResult>(
        ActionName action,
        Func<TGoal, PoseStamped[]> poses,
        Func<ThroughPosesFeedback, TFeedback> feedback,
        Func<Nav2Result, TResult> result)
    {
        var server = new ActionServer<TGoal, TFeedback, TResult>(
            node, action, result(NoError), goal => IsActive && poses(goal).Length > 0);
        server.CancelRequested += _ => Finish(GoalState.Canceled, NoError);
        server.Started += (id, goal) =>
        {
            if (running is not null && running.Action != action)
            {
                server.Finish(id, GoalState.Aborted, result(new(0, "The other navigator is busy.")));
                return;
            }

            Finish(GoalState.Aborted, NoError);
            running = new(
                action,
                poses(goal),
                node.Clock.Now,
                all => server.Report(id, feedback(all)),
                (state, error) => server.Finish(id, state, result(error)));
            Started?.Invoke();
        };
    }

    private sealed record Running(
        ActionName Action,
        PoseStamped[] Poses,
        RosTime StartedAt,
        Action<ThroughPosesFeedback> Report,
        Action<GoalState, Nav2Result> Finish);
}
