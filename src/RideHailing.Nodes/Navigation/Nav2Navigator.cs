using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Ros.Actions;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Navigation;

/// <summary>
/// Drives by Nav2's actions: NavigateThroughPoses for routes and rides, NavigateToPose for posts. What Nav2 says is
/// only noted as it arrives; every decision is made in <see cref="Update"/>.
/// </summary>
internal sealed class Nav2Navigator : INavigator
{
    // Beyond the arrival radius, how far from its target a shuttle may be for Nav2's success to be believed.
    private const double SuccessSlackM = 10;

    // A goal that has brought the shuttle this much nearer ends a run of failures.
    private const double RecoveredM = 5;

    private readonly RosNode node;
    private readonly CampusGraph campus;
    private readonly MapFrame frame;
    private readonly NavigationSettings settings;
    private readonly Nav2Client nav2;
    private readonly Nav2Brake brake;
    private readonly Backoff backoff;
    private Nav2Attempt? attempt;
    private string lastFailure = "";
    private bool halted;

    public Nav2Navigator(
        RosNode node, CampusGraph campus, MapFrame frame, NavigationSettings settings, Nav2Layout layout)
    {
        this.node = node;
        this.campus = campus;
        this.frame = frame;
        this.settings = settings;
        backoff = new Backoff(settings.MaxBackoffS);
        nav2 = new Nav2Client(node, layout);
        brake = new Nav2Brake(nav2, node.Clock);

        // A goal that is no longer ours may end as it likes. One that we replaced ends aborted.
        nav2.Progressed += (id, feedback) => Ours(id)?.Feedback = feedback;
        nav2.Ended += (id, end, reason) => Ours(id)?.Outcome = (end, reason);
    }

    public Health Health
    {
        get
        {
            var failing = backoff.Failures < 3 ? DiagnosticLevel.Warn : DiagnosticLevel.Error;
            var (level, text) =
                !nav2.IsReady ? (DiagnosticLevel.Error, "Nav2's action servers are not found.")
                : brake.IsOverdue ? (DiagnosticLevel.Error, "Nav2 has not confirmed that it stopped.")
                : backoff.Failures > 0 ? (failing, lastFailure)
                : (DiagnosticLevel.Ok, attempt is null ? "Standing." : "Driving.");
            return new(
                level,
                text,
                new("failures_in_a_row", $"{backoff.Failures}"),
                new("distance_remaining_m", $"{attempt?.Feedback?.DistanceRemaining:F1}"),
                new("recoveries", $"{attempt?.Feedback?.NumberOfRecoveries}"));
        }
    }

    public void Update(ShuttleAgent agent, double nowS)
    {
        if (attempt is not null)
        {
            Review(attempt, agent, nowS);
        }

        var drive = halted ? null : agent.Drive;
        if (attempt is not null && attempt.Drive != drive)
        {
            ChangeCourse(attempt, drive, agent, nowS);
        }

        if (attempt is null && brake.Apply() && drive is not null && backoff.IsOver(nowS) && nav2.IsReady)
        {
            Send(drive, agent, nowS);
        }
    }

    public void Halt()
    {
        (halted, attempt) = (true, null);
        var giveUpS = node.Clock.Steady + 2;
        while (nav2.IsReady && !brake.Apply() && node.Clock.Steady < giveUpS)
        {
            node.SpinOnce(TimeSpan.FromMilliseconds(20));
        }
    }

    private Nav2Attempt? Ours(Guid id) => attempt?.Id == id ? attempt : null;

    private void Review(Nav2Attempt current, ShuttleAgent agent, double nowS)
    {
        var stalled = current.Watch(nowS) >= settings.StallS;
        if (current.GainedM >= RecoveredM)
        {
            backoff.Reset();
        }

        var shortM = agent.Pose?.Position.DistanceTo(current.Target.Position) ?? 0;
        switch (current.Outcome)
        {
            case (GoalEnd.Succeeded, _) when shortM <= agent.Picture.Settings.Shuttle.ArrivalRadiusM + SuccessSlackM:
                attempt = null;
                backoff.Reset();
                if (current.Target == current.Drive.End())
                {
                    agent.DriveSucceeded(current.Drive.Number, nowS);
                }

                break;
            case (GoalEnd.Succeeded, _):
                Fail($"Nav2 reported success {shortM:F0} m from the goal.", nowS);
                break;
            case (GoalEnd.Aborted, var reason):
                Fail(reason == "" ? "Nav2 aborted the goal." : $"Nav2 aborted the goal: {reason}", nowS);
                agent.DriveFailed(current.Drive.Number, nowS);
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
            case null when stalled:
                Fail($"The goal came no nearer for {settings.StallS} s.", nowS);

                // Without Nav2 there, the link is not to blame.
                if (nav2.IsReady)
                {
                    agent.DriveFailed(current.Drive.Number, nowS);
                }

                break;
        }
    }

    private void Fail(string reason, double nowS)
    {
        (attempt, lastFailure) = (null, reason);
        backoff.Fail(nowS);
        node.Log.Warn($"{reason} The next try is in {backoff.PauseS} s.");
    }

    private void ChangeCourse(Nav2Attempt current, Drive? drive, ShuttleAgent agent, double nowS)
    {
        if (drive is null)
        {
            // The agent has arrived once it is near its post. Nav2 is left to finish parking there.
            var parking = agent.Status is { Activity: Activity.Waiting, Goal: { } goal }
                && goal.End == current.Drive.Links[^1].To;
            attempt = parking ? current : null;
        }
        else if (GoesThroughPoses(drive, agent, nowS) != current.ThroughPoses)
        {
            // Nav2 aborts a goal of one action while the other is busy.
            attempt = null;
        }
        else if (!current.ThroughPoses && drive.End().Position == current.Target.Position)
        {
            current.Serve(drive);
        }
        else
        {
            // A goal of the same action takes over without a stop.
            Send(drive, agent, nowS);
        }
    }

    /// <summary>Nav2 cannot know of closed or avoided links, so while there are any it is told the way.</summary>
    private bool GoesThroughPoses(Drive drive, ShuttleAgent agent, double nowS) =>
        drive.Kind != GoalKind.Wait || campus.Links.Any(agent.Picture.RouterAt(nowS).Shuns);

    private void Send(Drive drive, ShuttleAgent agent, double nowS)
    {
        var through = GoesThroughPoses(drive, agent, nowS);
        var here = agent.Pose ?? drive.Link.Path.At(drive.AlongM);
        var nearM = agent.Picture.Settings.Shuttle.ArrivalRadiusM;
        var poses = through ? drive.NextLeg(here.Position, nearM) : [drive.End()];
        var stamped = poses.Select(frame.Stamp).ToArray();
        var id = through ? nav2.NavigateThrough(stamped) : nav2.NavigateTo(stamped[0]);
        brake.Track(id);
        attempt = new Nav2Attempt(id, drive, through, poses[^1], nowS);
    }
}
