using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Nodes.Navigation.Following;
using RideHailing.Ros.Actions;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Navigation.Nav2;

/// <summary>
/// Keeps Nav2 working on what a lane follower wants, through goals that fail, stall or get lost. What Nav2 says is
/// only noted as it arrives; every decision is made in <see cref="Update"/>.
/// </summary>
internal sealed class Nav2Navigator : INavigator
{
    // Beyond the arrival radius, how far from its target a shuttle may be for Nav2's success to be believed.
    private const double SuccessSlackM = 10;

    // A shuttle that has come this much nearer ends a run of failures.
    private const double RecoveredM = 5;

    private readonly RosNode node;
    private readonly PoseStamper frame;
    private readonly NavigationSettings settings;
    private readonly Nav2Connection nav2;
    private readonly Nav2Brake brake;
    private readonly Backoff backoff;
    private (ILaneFollower Follower, Nav2Action Action)? course;
    private Attempt? attempt;
    private ProgressWatch progress = new(RosTime.Never);
    private string lastFailure = "";
    private Duration heldUp;
    private RosTime? heldUpSince;
    private bool halted;

    public Nav2Navigator(RosNode node, PoseStamper frame, NavigationSettings settings, Nav2Layout layout)
    {
        this.node = node;
        this.frame = frame;
        this.settings = settings;
        backoff = new Backoff(settings.MaxBackoff);
        nav2 = new Nav2Connection(node, frame, settings, layout);
        brake = new Nav2Brake(nav2.Actions, node.Clock);

        // A goal that is no longer ours may end as it likes. One that we replaced ends aborted.
        foreach (var action in nav2.Actions)
        {
            action.Progressed += (id, recoveries) => Ours(id)?.Recoveries = recoveries;
            action.Ended += (id, end, reason) => Ours(id)?.Outcome = (end, reason);
        }
    }

    public Health Health
    {
        get
        {
            var failing = backoff.Failures < 3 ? DiagnosticLevel.Warn : DiagnosticLevel.Error;
            var waiting = heldUp < settings.Stall ? DiagnosticLevel.Warn : DiagnosticLevel.Error;
            var (level, text) =
                nav2.Action is not { IsReady: true } ? (DiagnosticLevel.Error, "Nav2's action servers are not found.")
                : brake.IsOverdue ? (DiagnosticLevel.Error, "Nav2 has not confirmed that it stopped.")
                : heldUpSince is not null && course?.Follower.Hindrance is { } hindrance ? (waiting, hindrance)
                : backoff.Failures > 0 ? (failing, lastFailure)
                : (DiagnosticLevel.Ok, attempt is null ? "Standing." : "Driving.");
            return new(
                level,
                text,
                new("action", nav2.Action?.Name.Name ?? ""),
                new("failures_in_a_row", $"{backoff.Failures}"),
                new("distance_remaining_m", $"{course?.Follower.LeftM:F1}"),
                new("recoveries", $"{attempt?.Recoveries}"));
        }
    }

    public void Update(ShuttleAgent agent, RosTime now)
    {
        if (attempt is not null && course?.Follower is { } reviewed)
        {
            Review(attempt, reviewed, agent, now);
        }

        var follower = Follow(agent, now);
        follower?.Update(now);
        if (follower is { Arrived: true })
        {
            backoff.Reset();
            agent.DriveSucceeded(follower.Drive.Number, now);
        }

        var goal = follower is null ? [] : follower.Goal;
        heldUpSince = goal is [] && follower?.Hindrance is not null ? heldUpSince ?? now : null;
        heldUp = now - heldUpSince ?? Duration.Zero;

        // Nav2 aborts a goal of one action while another is busy. One of the same action takes over without a stop.
        attempt = goal is [] || attempt?.Action != course?.Action ? null : attempt;
        var free = attempt is not null || (brake.Apply() && backoff.IsOver(now));
        if (goal is [_, ..] && goal != attempt?.Poses && free && course?.Action is { IsReady: true } action)
        {
            progress = attempt is null ? new ProgressWatch(now) : progress;
            attempt = new Attempt(action.Send(frame.Stamp(goal).Poses), action, goal);
            brake.Track(attempt.Id);
        }
    }

    public void Halt()
    {
        halted = true;
        attempt = null;
        var giveUpAt = node.Clock.Steady + Duration.FromSeconds(2);
        while (nav2.Actions.Any(action => action.IsReady) && !brake.Apply() && node.Clock.Steady < giveUpAt)
        {
            node.SpinOnce(TimeSpan.FromMilliseconds(20));
        }
    }

    private Attempt? Ours(Guid id) => attempt?.Id == id ? attempt : null;

    private ILaneFollower? Follow(ShuttleAgent agent, RosTime now)
    {
        var drive = halted ? null : agent.DriveOrParking(course?.Follower.Drive, now);
        var action = nav2.Action;
        if (drive is null || action is null)
        {
            course = null;
        }
        else if (drive != course?.Follower.Drive || action != course.Value.Action)
        {
            course = (nav2.Follow(agent, drive, action), action);
            progress.Remeasure();
        }

        return course?.Follower;
    }

    private void Review(Attempt current, ILaneFollower follower, ShuttleAgent agent, RosTime now)
    {
        progress.See(follower.LeftM, now);
        if (progress.GainedM >= RecoveredM)
        {
            backoff.Reset();
        }

        var shortM = agent.Pose?.Position.DistanceTo(current.Poses[^1].Position) ?? 0;
        switch (current.Outcome)
        {
            case (GoalEnd.Succeeded, _) when shortM <= agent.Fleet.Settings.Shuttle.ArrivalRadiusM + SuccessSlackM:
                attempt = null;
                backoff.Reset();
                if (current.Poses == follower.Goal)
                {
                    follower.Reached();
                }

                break;
            case (GoalEnd.Succeeded, _):
                Fail($"Nav2 reported success {shortM:F0} m from the goal.", now);
                break;
            case (GoalEnd.Aborted, var reason):
                Fail(reason == "" ? "Nav2 aborted the goal." : $"Nav2 aborted the goal: {reason}", now);
                follower.Failed(now);
                break;
            case (GoalEnd.Rejected, _):
                Fail("Nav2 rejected the goal. Is its lifecycle active?", now);
                break;
            case (GoalEnd.Canceled, _):
                Fail("Another client canceled the goal. Take the shuttle out of service to keep it still.", now);
                break;
            case (GoalEnd.Lost, _):
                Fail("Nav2 no longer knows the goal. It may have restarted.", now);
                break;
            case null when progress.Stalled(now) >= settings.Stall:
                Fail($"The goal came no nearer for {settings.Stall.Seconds} s.", now);

                // Without Nav2 there, the route is not to blame.
                if (current.Action.IsReady)
                {
                    follower.Failed(now);
                }

                break;
        }
    }

    private void Fail(string reason, RosTime now)
    {
        attempt = null;
        lastFailure = reason;
        backoff.Fail(now);
        node.Log.Warn($"{reason} The next try is in {backoff.Pause.Seconds} s.");
    }

    /// <summary>One goal that Nav2 was sent, and what has been heard of it.</summary>
    private sealed record Attempt(Guid Id, Nav2Action Action, Pose[] Poses)
    {
        public int Recoveries { get; set; }

        public (GoalEnd End, string Reason)? Outcome { get; set; }
    }
}
