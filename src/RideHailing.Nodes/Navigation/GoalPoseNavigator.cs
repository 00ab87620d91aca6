using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Navigation;

/// <summary>
/// Leads the shuttle from waypoint to waypoint on <c>goal_pose</c>. The topic has neither result nor cancel: failure is
/// seen as a lack of progress, and the shuttle is stopped by sending it where it is.
/// </summary>
internal sealed class GoalPoseNavigator(RosNode node, MapFrame frame, NavigationSettings settings) : INavigator
{
    // Less than this is the localiser's jitter.
    private const double RolledM = 1;

    private readonly Publisher<PoseStamped> goals = node.Advertise<PoseStamped>("goal_pose", Qos.Default);
    private ProgressWatch progress = new(0);
    private Drive? drive;
    private List<Pose> waypoints = [];
    private Pose? here;
    private Pose? sent;
    private Point? stoodAt;
    private int listeners;
    private bool stalled;
    private bool halted;

    public Health Health =>
        goals.Matched == 0 ? new(DiagnosticLevel.Error, "Nothing subscribes to goal_pose.")
        : stalled ? new(DiagnosticLevel.Warn, $"The goal came no nearer for {settings.StallS} s.")
        : new(DiagnosticLevel.Ok, drive is null ? "Standing." : "Driving.");

    public void Update(ShuttleAgent agent, double nowS)
    {
        here = agent.Pose;
        if (halted || agent.Drive is not { } wanted)
        {
            // A shuttle that is near its post is left to finish parking there.
            var parking = agent.Status is { Activity: Activity.Waiting, Goal: { } goal }
                && goal.End == drive?.Links[^1].To && waypoints.Count == 1;
            if (halted || !parking)
            {
                Stop();
            }

            KeepStill(agent.Status.Activity);
            return;
        }

        stoodAt = null;
        if (wanted != drive)
        {
            (drive, waypoints, progress, stalled) = (wanted, wanted.Waypoints(), new(nowS), false);
        }

        DropPassedWaypoints(wanted, agent.Picture.Settings.Shuttle.ArrivalRadiusM);
        if (HasStalled(wanted, nowS))
        {
            agent.DriveFailed(wanted.Number, nowS);
            sent = null;
        }

        // The topic is not latched, so a listener that has just started is told again.
        var matched = goals.Matched;
        if (waypoints[0] != sent || matched > listeners)
        {
            Send(waypoints[0]);
        }

        listeners = matched;
    }

    public void Halt()
    {
        halted = true;
        Stop();
        node.SpinOnce(TimeSpan.FromMilliseconds(100));
    }

    private void DropPassedWaypoints(Drive current, double nearM)
    {
        var left = current.Waypoints().Count;
        while (waypoints.Count > left
            || (waypoints.Count > 1 && here?.Position.DistanceTo(waypoints[0].Position) <= nearM))
        {
            waypoints.RemoveAt(0);
        }
    }

    private bool HasStalled(Drive current, double nowS)
    {
        progress.See(current.LeftM(), nowS);
        stalled &= progress.GainedM == 0;
        if (progress.StalledS(nowS) < settings.StallS)
        {
            return false;
        }

        (progress, stalled) = (new(nowS), true);
        return goals.Matched > 0;
    }

    private void Stop()
    {
        if (drive is not null && here is { } pose)
        {
            Send(pose);
        }

        (drive, stalled) = (null, false);
    }

    /// <summary>The stop may have been lost, or the vehicle may be following the goal of a node that crashed.</summary>
    private void KeepStill(Activity activity)
    {
        if (activity is not (Activity.Boarding or Activity.Alighting) || here is not { } pose)
        {
            stoodAt = null;
        }
        else if (pose.Position.DistanceTo(stoodAt ??= pose.Position) > RolledM)
        {
            stoodAt = pose.Position;
            Send(pose);
        }
    }

    private void Send(Pose pose)
    {
        sent = pose;
        goals.Publish(frame.Stamp(pose));
    }
}
