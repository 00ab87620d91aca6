using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Core.Rides;

namespace RideHailing.Nodes.Navigation;

/// <summary>Says in a sentence what a human driver is to do next.</summary>
internal sealed class Directions(CampusGraph campus)
{
    private const string Lost = "Stand by: the shuttle's place is not known.";

    public string For(ShuttleAgent agent, RosTime now) =>
        agent.Drive is not { } drive ? Standing(agent.Status) : agent.HasPose(now) ? For(agent, drive) : Lost;

    private string Standing(ShuttleStatus status) => status switch
    {
        { Activity: Activity.Boarding } => "Stand still: a rider is getting on.",
        { Activity: Activity.Alighting } => "Stand still: the rider is getting off.",
        { Activity: Activity.Waiting, Goal: { } goal } => $"Wait at {Place(goal.End)}.",
        { Activity: Activity.Riding } => "Stand by: no way to the rider's destination is open.",
        { Activity: Activity.OutOfService, Goal: { Kind: GoalKind.Wait } goal } =>
            $"Stay at {Place(goal.End)}: {goal.Reason}.",
        { Activity: Activity.OutOfService } => "Out of service.",
        { Activity: Activity.Unlocated } => Lost,
        _ => "Stand by.",
    };

    /// <summary>What to do at the end of the link that the shuttle is on.</summary>
    public static string NextStep(ShuttleAgent agent, Drive drive) =>
        drive.Ahead.Skip(1).FirstOrDefault() is { } next ? Turn(drive.Link, next) : drive.Kind switch
        {
            GoalKind.Ride when agent.Duty.Itinerary.Stops is [{ Kind: StopKind.PickUp }, ..] => "pick up the caller",
            GoalKind.Ride => "set the rider down",
            GoalKind.Wait => "stop and wait",
            _ => "stand by",
        };

    private static string Turn(Link from, Link to)
    {
        var turn = to.Path.At(0).Yaw - from.Path.At(double.PositiveInfinity).Yaw;
        return double.RadiansToDegrees(Math.IEEERemainder(turn, Math.Tau)) switch
        {
            > 160 or < -160 => "turn back",
            > 30 => "turn left",
            < -30 => "turn right",
            _ => "go straight on",
        };
    }

    private string For(ShuttleAgent agent, Drive drive)
    {
        // In tens of metres, so that the sentence stays still long enough to be read.
        var distanceM = Math.Max(10, Math.Ceiling((drive.Link.LengthM - drive.AlongM) / 10) * 10);
        return $"In {distanceM} m, {NextStep(agent, drive)} at {Place(drive.Link.To)}.";
    }

    private string Place(NodeId node) => campus[node].Name ?? $"node {campus[node].MapId}";
}
