using RideHailing.Core.Campus;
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
    private ProgressWatch progress = new(0);
    private string lastFailure = "";
    private double heldUpS;
    private double? heldUpSinceS;
    private bool halted;

    public Nav2Navigator(RosNode node, PoseStamper frame, NavigationSettings settings, Nav2Layout layout)
    {
        this.node = node;
        this.frame = frame;
        this.settings = settings;
        backoff = new Backoff(settings.MaxBackoffS);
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
            var waiting = heldUpS < settings.StallS ? DiagnosticLevel.Warn : DiagnosticLevel.Error;
            var (level, text) =
                nav2.Action is not { IsReady: true } ? (DiagnosticLevel.Error, "Nav2's action servers are not found.")
                : brake.IsOverdue ? (DiagnosticLevel.Error, "Nav2 has not confirmed that it stopped.")
                : heldUpSinceS is not null && course?.Follower.Hindrance is { } hindrance ? (waiting, hindrance)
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

    public void Update(ShuttleAgent agent, double nowS)
    {
        if (attempt is not null && course?.Follower is { } reviewed)
        {
            Review(attempt, reviewed, agent, nowS);
        }

        var follower = Follow(agent, nowS);
        follower?.Update(nowS);
        if (follower is { Arrived: true })
        {
            backoff.Reset();
            agent.DriveSucceeded(follower.Drive.Number, nowS);
        }

        var goal = follower is null ? [] : follower.Goal;
        heldUpSinceS = goal is [] && follower?.Hindrance is not null ? heldUpSinceS ?? nowS : null;
        heldUpS = nowS - heldUpSinceS ?? 0;

        // Nav2 aborts a goal of one action while another is busy. One of the same action takes over without a stop.
        attempt = goal is [] || attempt?.Action != course?.Action ? null : attempt;
        var free = attempt is not null || (brake.Apply() && backoff.IsOver(nowS));
        if (goal is [_, ..] && goal != attempt?.Poses && free && course?.Action is { IsReady: true } action)
        {
            progress = attempt is null ? new ProgressWatch(nowS) : progress;
            attempt = new Attempt(action.Send(frame.Stamp(goal).Poses), action, goal);
            brake.Track(attempt.Id);
        }
    }

    public void Halt()
    {
        halted = true;
        attempt = null;
        var giveUpS = node.Clock.Steady + 2;
        while (nav2.Actions.Any(action => action.IsReady) && !brake.Apply() && node.Clock.Steady < giveUpS)
        {
            node.SpinOnce(TimeSpan.FromMilliseconds(20));
        }
    }

    private Attempt? Ours(Guid id) => attempt?.Id == id ? attempt : null;

    private ILaneFollower? Follow(ShuttleAgent agent, double nowS)
    {
        var drive = halted ? null : agent.DriveOrParking(course?.Follower.Drive, nowS);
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

    private void Review(Attempt current, ILaneFollower follower, ShuttleAgent agent, double nowS)
    {
        progress.See(follower.LeftM, nowS);
        if (progress.GainedM >= RecoveredM)
        {
            backoff.Reset();
        }

        var shortM = agent.Pose?.Position.DistanceTo(current.Poses[^1].Position) ?? 0;
        switch (current.Outcome)
        {
            case (GoalEnd.Succeeded, _) when shortM <= agent.Picture.Settings.Shuttle.ArrivalRadiusM + SuccessSlackM:
                attempt = null;
                backoff.Reset();
                if (current.Poses == follower.Goal)
                {
                    follower.Reached();
                }

                break;
            case (GoalEnd.Succeeded, _):
                Fail($"Nav2 reported success {shortM:F0} m from the goal.", nowS);
                break;
            case (GoalEnd.Aborted, var reason):
                Fail(reason == "" ? "Nav2 aborted the goal." : $"Nav2 aborted the goal: {reason}", nowS);
                follower.Failed(nowS);
                break;
            case (GoalEnd.Rejected, _):
                Fail("Nav2 rejected the goal. Is its lifecycle active?", nowS);
                break;
            case (GoalEnd.Canceled, _):
                Fail("Another client canceled the goal. Take the shuttle out of service to keep it still.", nowS);
                break;
            case (GoalEnd.Lost, _):
                Fail("Nav2 no longer knows the goal. It may have restarted.", nowS);
                break;
            case null when progress.StalledS(nowS) >= settings.StallS:
                Fail($"The goal came no nearer for {settings.StallS} s.", nowS);

                // Without Nav2 there, the route is not to blame.
                if (current.Action.IsReady)
                {
                    follower.Failed(nowS);
                }

                break;
        }
    }

    private void Fail(string reason, double nowS)
    {
        attempt = null;
        lastFailure = reason;
        backoff.Fail(nowS);
        node.Log.Warn($"{reason} The next try is in {backoff.PauseS} s.");
    }

    /// <summary>One goal that Nav2 was sent, and what has been heard of it.</summary>
    private sealed record Attempt(Guid Id, Nav2Action Action, Pose[] Poses)
    {
        public int Recoveries { get; set; }

        public (GoalEnd End, string Reason)? Outcome { get; set; }
    }
}
