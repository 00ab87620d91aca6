using RideHailing.Core.Charging;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Lanes;
using RideHailing.Core.Planning;

namespace RideHailing.Nodes.Navigation.Following;

/// <summary>What every navigator that commands a vehicle asks of the agent.</summary>
internal static class AgentDriving
{
    // Nav2's controllers want a pose in every few cells of their costmap.
    private const double SpacingM = 0.25;

    public static LaneBuilder LaneBuilder(this ShuttleAgent agent) => new(
        agent.Fleet.Campus, agent.Fleet.Settings.Vehicle, agent.Fleet.Settings.Shuttle.HailRangeM, SpacingM);

    /// <summary>
    /// The drive to follow. One that has brought the shuttle near its post or errand is kept, so that it finishes
    /// parking and moves up in a queue. A shuttle that does not know where it is follows none.
    /// </summary>
    public static Drive? DriveOrParking(this ShuttleAgent agent, Drive? latest, RosTime now) =>
        !agent.HasPose(now) ? null
        : agent.Drive ?? (agent.Status is { Activity: Activity.Waiting or Activity.OutOfService, Goal: { } goal }
            && goal.Kind == GoalKind.Wait
            && agent is { Duty.KeepsStill: false, Condition: { Plugged: false, Wish: ChargeWish.None } }
            && goal.End == latest?.Links[^1].To ? latest : null);
}
