using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Lanes;
using RideHailing.Core.Planning;

namespace RideHailing.Simulation.World;

/// <summary>
/// A car on the lanes that Nav2 would be given. It speeds up and brakes gently, slows for corners and crawls through
/// a U-turn. It meets no traffic, and always has room to turn.
/// </summary>
internal sealed class StreetVehicle(CampusGraph campus, FleetSettings settings, Pose start) : Vehicle(start)
{
    public const double AccelerationMps2 = 1;
    public const double CorneringMps2 = 1.5;
    public const double UTurnMps = 1.5;

    // For a stop that it was told of late.
    public const double HardBrakingMps2 = 3;

    private const double SpacingM = 1;
    private const double LongestStepS = 0.25;

    // Braking to a point would otherwise never quite get there.
    private const double CreepMps = 0.3;

    private readonly LaneBuilder builder = new(campus, settings.Vehicle, settings.Shuttle.HailRangeM, SpacingM);
    private Drive? following;
    private Lane? lane;
    private double[] squaredLimits = [];
    private double alongM;
    private bool mustStop;

    public double SpeedMps { get; private set; }

    public override bool IsStanding => SpeedMps == 0;

    public override Point StoppingPlace =>
        PoseAt(alongM + (SpeedMps * SpeedMps / (2 * VehicleSettings.BrakingMps2))).Position;

    public override bool Move(Drive? drive, double stepS)
    {
        // However soon its next goal comes, it first stops to let its rider off.
        mustStop |= following?.Kind == GoalKind.Ride && drive?.Kind != following.Kind;
        mustStop &= !IsStanding;
        var next = mustStop ? null : drive;
        if (next is not null && next != following)
        {
            lane = builder.Build([.. next.Ahead], Pose);
            squaredLimits = SquaredLimits(lane);
            alongM = 0;
        }

        following = next;
        var steps = (int)Math.Ceiling(stepS / LongestStepS);
        for (var i = 0; i < steps && lane is not null; i++)
        {
            Roll(lane, stepS / steps);
        }

        return following is not null && IsStanding && alongM >= lane!.Stop * SpacingM;
    }

    private static double[] SquaredLimits(Lane lane)
    {
        var squared = new double[lane.Stop + 1];
        for (var i = lane.Stop - 1; i >= 0; i--)
        {
            var curvature = Math.Abs(Turn.Between(lane[i].Pose.Yaw, lane[i + 1].Pose.Yaw)) / SpacingM;
            var limitMps = Math.Min(
                lane[i].Link.Spec.SpeedMps, lane[i].Turn is { IsUTurn: true } ? UTurnMps : double.PositiveInfinity);
            squared[i] = Math.Min(
                Math.Min(limitMps * limitMps, CorneringMps2 / curvature),
                squared[i + 1] + (2 * VehicleSettings.BrakingMps2 * SpacingM));
        }

        return squared;
    }

    private void Roll(Lane path, double stepS)
    {
        var stopM = path.Stop * SpacingM;
        var goesOn = following is not null && alongM < stopM;
        var limitMps = goesOn ? Math.Max(CreepMps, LimitAt(alongM + (SpeedMps * stepS))) : 0;
        var brakingMps2 = following is null ? VehicleSettings.BrakingMps2 : HardBrakingMps2;
        var wasMps = SpeedMps;
        SpeedMps = Math.Clamp(limitMps, wasMps - (brakingMps2 * stepS), wasMps + (AccelerationMps2 * stepS));
        if (wasMps + SpeedMps > 0)
        {
            alongM += (wasMps + SpeedMps) / 2 * stepS;
            Pose = PoseAt(alongM);
            DriveOn(path[Math.Min((int)(alongM / SpacingM), path.Stop)].Link);
        }
    }

    private double LimitAt(double atM)
    {
        var i = (int)(atM / SpacingM);
        return i + 1 < squaredLimits.Length
            ? Math.Sqrt(double.Lerp(squaredLimits[i], squaredLimits[i + 1], (atM / SpacingM) - i))
            : 0;
    }

    private Pose PoseAt(double atM)
    {
        if (lane is null)
        {
            return Pose;
        }

        var i = Math.Min((int)(atM / SpacingM), lane.Points.Count - 1);
        var (from, share) = (lane[i].Pose, (atM / SpacingM) - i);
        var to = i + 1 < lane.Points.Count ? lane[i + 1].Pose : from.Ahead(SpacingM);
        return new Pose(
            from.Position + ((to.Position - from.Position) * share),
            from.Yaw + (Turn.Between(from.Yaw, to.Yaw) * share));
    }
}
