using RideHailing.Core.Campus;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>Where a shuttle's localiser last placed it, and how fast that moves.</summary>
internal sealed class VehicleState(double poseTimeoutS)
{
    private readonly Speedometer speedometer = new();
    private double? poseS;

    /// <summary>The latest pose, however old. The origin until there is one.</summary>
    public Pose Pose { get; private set; }

    public bool WasEverLocated => poseS is not null;

    public double SpeedMps => speedometer.SpeedMps;

    /// <summary>Whether <see cref="Pose"/> is recent enough to drive by.</summary>
    public bool IsLocated(double nowS) => poseS is { } atS && Math.Abs(nowS - atS) <= poseTimeoutS;

    /// <summary>Takes a pose, and returns how far the vehicle has driven since the last: nothing for a jump.</summary>
    public double Move(Pose to, double timeS)
    {
        var stepM = Pose.Position.DistanceTo(to.Position);
        var driven = IsLocated(timeS) && stepM <= Speedometer.FastestMps * Math.Abs(timeS - poseS!.Value);
        speedometer.See(to.Position, timeS);
        Pose = to;
        poseS = timeS;
        return driven ? stepM : 0;
    }
}
