using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Navigation.Following;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Navigation;

/// <summary>
/// Leads the shuttle from waypoint to waypoint on <c>goal_pose</c>. The topic has neither result nor cancel: failure is
/// seen as a lack of progress, and the shuttle is stopped by a goal as far ahead as it needs to brake.
/// </summary>
internal sealed class GoalPoseNavigator(RosNode node, PoseStamper frame, NavigationSettings settings) : INavigator
{
    // Nav2's default tree plans once a second, and keeps to the old goal until then.
    private const double ReactionS = 1.3;

    // Less than these is the localiser's jitter.
    private const double RolledM = 1;
    private const double RollingMps = 0.3;

    // Nav2 counts itself at a goal a little short of it.
    private const double NearM = 1.5;

    private readonly Publisher<PoseStamped> goals = node.Advertise<PoseStamped>("goal_pose", Qos.Default);
    private ProgressWatch progress = new(RosTime.Never);
    private ShuttleAgent? shuttle;
    private WaypointFollower? follower;
    private Pose? sent;
    private (double SpeedMps, RosTime Time)? rolling;
    private Point? stoodAt;
    private int listeners;
    private bool stalled;
    private bool halted;

    public Health Health =>
        goals.Matched == 0 ? new(DiagnosticLevel.Error, "Nothing subscribes to goal_pose.")
        : follower?.Hindrance is { } hindrance ? new(DiagnosticLevel.Warn, hindrance)
        : stalled ? new(DiagnosticLevel.Warn, $"The goal came no nearer for {settings.Stall.Seconds} s.")
        : new(DiagnosticLevel.Ok, follower is { Arrived: false } ? "Driving." : "Standing.");

    public void Update(ShuttleAgent agent, RosTime now)
    {
        shuttle = agent;
        if ((halted ? null : agent.DriveOrParking(follower?.Drive, now)) is not { } drive)
        {
            Stop();
            KeepStill(agent, now);
            return;
        }

        stoodAt = null;
        rolling = null;
        if (drive != follower?.Drive)
        {
            follower = new WaypointFollower(agent, drive, windowM: 0) { Pause = settings.Stall };
            progress = new ProgressWatch(now);
            stalled = false;
        }

        var going = follower.Goal is [_, ..];
        follower.Update(now);
        if (follower.Arrived || follower.LeftM <= NearM)
        {
            agent.DriveSucceeded(drive.Number, now);
        }
        else if (follower.Goal is [var next])
        {
            Lead(follower, next, now);
        }
        else if (going)
        {
            SendStop(agent);
        }
    }

    public void Halt()
    {
        halted = true;
        Stop();
        node.SpinOnce(TimeSpan.FromMilliseconds(100));
    }

    private void Lead(WaypointFollower current, Pose next, RosTime now)
    {
        progress.See(current.LeftM, now);
        stalled &= progress.GainedM == 0;

        // The topic is not latched, so a listener that has just started is told again.
        var matched = goals.Matched;
        if (progress.Stalled(now) >= settings.Stall)
        {
            progress = new ProgressWatch(now);
            stalled = true;
            sent = null;
            if (matched > 0)
            {
                current.Failed(now);
            }
        }
        else if (next != sent || matched > listeners)
        {
            Send(next);
        }

        listeners = matched;
    }

    private void Stop()
    {
        // A vehicle that is all but at its last goal is left to stop there.
        if (follower is { Arrived: false, LeftM: > NearM } && shuttle is not null)
        {
            SendStop(shuttle);
        }

        follower = null;
        stalled = false;
    }

    /// <summary>A goal that the vehicle overshot would turn it round.</summary>
    private void SendStop(ShuttleAgent agent)
    {
        var speedMps = agent.SpeedMps;
        var aheadM = (ReactionS * speedMps) + (speedMps * speedMps / (2 * VehicleSettings.BrakingMps2));
        if (agent.Pose is { } pose)
        {
            Send(speedMps < RollingMps ? pose : follower?.Ahead(aheadM) ?? pose.Ahead(aheadM));
        }
    }

    /// <summary>The stop may have been lost, or the vehicle may be following the goal of a node that crashed.</summary>
    private void KeepStill(ShuttleAgent agent, RosTime now)
    {
        if (agent.Status.Activity is not (Activity.Boarding or Activity.Alighting) || agent.Pose is not { } pose)
        {
            stoodAt = null;
            return;
        }

        var from = stoodAt ??= pose.Position;
        var makingForItsStop = sent?.Position is { } stop && stop.DistanceTo(pose.Position) <= stop.DistanceTo(from)
            && (stop - pose.Position).Dot(Point.FromAngle(pose.Yaw)) > -RolledM;
        if (pose.Position.DistanceTo(from) <= RolledM || makingForItsStop || agent.SpeedMps < RollingMps)
        {
            rolling = null;
        }
        else if (rolling is not var (speedMps, time) || agent.SpeedMps < 0.9 * speedMps)
        {
            // One that is slowing down is coasting to a halt, and a goal ahead would only set it off again.
            rolling = (agent.SpeedMps, now);
        }
        else if ((now - time).Abs >= Duration.FromSeconds(0.5))
        {
            rolling = null;
            stoodAt = pose.Position;
            SendStop(agent);
        }
    }

    private void Send(Pose pose)
    {
        sent = pose;
        goals.Publish(frame.Stamp(pose));
    }
}
