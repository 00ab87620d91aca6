using RideHailing.Core.Campus;

namespace RideHailing.Hosts.Cars;

/// <summary>A kinematic car that goes only forward. Its pose is the middle of its rear axle.</summary>
internal sealed class Car(Pose start, double turnRadiusM)
{
    // The footprint in config/nav2/shuttle.yaml.
    private const double FrontM = 2.9;
    private const double RearM = -0.6;
    private const double HalfWidthM = 0.75;

    private const double AccelerationMps2 = 1.5;
    private const double BrakingMps2 = 2.5;

    // Like a real drive-by-wire unit, it stops when its commands do.
    private const double CommandLifeS = 1;

    private double wishMps;
    private double curvature;
    private double commandAgeS;

    public Pose Pose { get; private set; } = start;

    public double SpeedMps { get; private set; }

    public double TurnRadPerS => SpeedMps * curvature;

    /// <summary>It steers as near to the command as it can. While it brakes to a stop, the wheels stay put.</summary>
    public void Command(double speedMps, double turnRadPerS)
    {
        commandAgeS = 0;
        wishMps = double.IsFinite(speedMps + turnRadPerS) ? Math.Max(0, speedMps) : 0;
        curvature = wishMps > 0 ? Math.Clamp(turnRadPerS / wishMps, -1 / turnRadiusM, 1 / turnRadiusM) : curvature;
    }

    public void Move(double stepS)
    {
        commandAgeS += stepS;
        SpeedMps = Math.Clamp(
            commandAgeS > CommandLifeS ? 0 : wishMps,
            SpeedMps - (BrakingMps2 * stepS),
            SpeedMps + (AccelerationMps2 * stepS));
        var halfTurn = TurnRadPerS * stepS / 2;
        var moved = (Pose with { Yaw = Pose.Yaw + halfTurn }).Ahead(SpeedMps * stepS);
        Pose = moved with { Yaw = Turn.Between(0, moved.Yaw + halfTurn) };
    }

    /// <summary>How far a ray goes before it hits the car's body; infinite if it misses.</summary>
    public double RangeAlong(Pose ray)
    {
        var forward = Point.FromAngle(Pose.Yaw);
        var origin = ray.Position - Pose.Position;
        var direction = Point.FromAngle(ray.Yaw);
        var along = Within(forward.Dot(origin), forward.Dot(direction), RearM, FrontM);
        var across = Within(forward.Cross(origin), forward.Cross(direction), -HalfWidthM, HalfWidthM);
        var entersM = Math.Max(along.From, across.From);
        return entersM >= 0 && entersM <= Math.Min(along.To, across.To) ? entersM : double.PositiveInfinity;
    }

    /// <summary>The distances along a ray at which one of its coordinates is between two bounds.</summary>
    private static (double From, double To) Within(double start, double perM, double low, double high) =>
        (Math.Min((low - start) / perM, (high - start) / perM), Math.Max((low - start) / perM, (high - start) / perM));
}
