using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Nodes.Navigation.Following;

/// <summary>
/// Lets the fleet's shuttles through a junction one at a time, since two that cannot reverse would wedge each other
/// in it. The one whose name sorts first goes first, unless the other is too near to stop. It is a courtesy that
/// rests on statuses a second old, and no protection against collision.
/// </summary>
internal sealed class GiveWay(ShuttleAgent agent)
{
    private const double ApproachM = 30;
    private static readonly Duration Fresh = Duration.FromSeconds(3);
    private const double LagS = 1.5;
    private static readonly Duration Patience = Duration.FromSeconds(20);

    // A shuttle that stands at its stop line is further from the node than this.
    private const double InsideByM = 1.5;

    private readonly Dictionary<string, Speedometer> speeds = [];
    private (NodeId Junction, RosTime Since)? waiting;

    /// <summary>The shuttle to wait for before entering the junction at the end of a link, if any.</summary>
    public string? At(Link link, RosTime now)
    {
        var fleet = agent.Fleet;
        string? first = null;
        foreach (var entry in fleet.Roster.Entries)
        {
            var name = entry.Status.Sender.Name;
            if (name != fleet.Self.Name && (now - entry.HeardAt).Abs <= Fresh
                && entry.Status.Activity is Activity.Exploring or Activity.ToPost or Activity.Riding
                && entry.Status.Pose is { } pose
                && GoesFirst(name, pose, SpeedOf(name, pose, entry.HeardAt), link))
            {
                first = name;
            }
        }

        var since = waiting?.Junction == link.To ? waiting.Value.Since : now;
        waiting = first is null ? null : (link.To, since);
        return (now - since).Abs < Patience ? first : null;
    }

    private double SpeedOf(string name, Pose pose, RosTime heardAt)
    {
        if (speeds.Count > Roster.MaxShuttles)
        {
            speeds.Clear();
        }

        var speedometer = speeds.GetValueOrDefault(name) ?? (speeds[name] = new Speedometer());
        speedometer.See(pose.Position, heardAt);
        return speedometer.SpeedMps;
    }

    private bool GoesFirst(string name, Pose pose, double speedMps, Link ours)
    {
        var vehicle = agent.Fleet.Settings.Vehicle;
        var toJunction = agent.Fleet.Campus[ours.To].Position - pose.Position;
        if (toJunction.Length < vehicle.StopLineM - InsideByM)
        {
            return true;
        }

        // One in the same lane is ahead or behind, and that is a queue.
        var approaching = toJunction.Length <= ApproachM && toJunction.Dot(Point.FromAngle(pose.Yaw)) > 0
            && ours.Path.Misfit(pose) > Math.Abs(vehicle.LaneOffsetM) + 1;
        var committed = speedMps > 0.5 && toJunction.Length <= vehicle.CommitM(speedMps) + (LagS * speedMps);
        return approaching && (committed || string.CompareOrdinal(name, agent.Fleet.Self.Name) < 0);
    }
}
