using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>Where a shuttle's localiser last placed it, and how fast that moves.</summary>
internal sealed class VehicleState(Duration poseTimeout)
{
    private readonly Speedometer speedometer = new();
    private RosTime? poseAt;

    /// <summary>The latest pose, however old. The origin until there is one.</summary>
    public Pose Pose { get; private set; }

    public bool WasEverLocated => poseAt is not null;

    public double SpeedMps => speedometer.SpeedMps;

    /// <summary>Whether <see cref="Pose"/> is recent enough to drive by.</summary>
    public bool IsLocated(RosTime now) => poseAt is { } at && (now - at).Abs <= poseTimeout;

    /// <summary>Makes the latest pose stale at once.</summary>
    public void Distrust() => poseAt = WasEverLocated ? RosTime.Never : null;

    /// <summary>Takes a pose, and returns how far the vehicle has driven since the last: nothing for a jump.</summary>
    public double Move(Pose to, RosTime time)
    {
        var stepM = Pose.Position.DistanceTo(to.Position);
        var driven = IsLocated(time) && stepM <= Speedometer.FastestMps * (time - poseAt!.Value).Abs.Seconds;
        speedometer.See(to.Position, time);
        Pose = to;
        poseAt = time;
        return driven ? stepM : 0;
    }
}
