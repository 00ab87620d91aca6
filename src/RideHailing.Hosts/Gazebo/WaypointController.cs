using RideHailing.Core.Campus;

namespace RideHailing.Hosts.Gazebo;

/// <summary>Steers for one waypoint after another, slowing for corners and turning on the spot where it must.</summary>
internal sealed class WaypointController
{
    private const double PassedM = 1.5;
    private const double ArrivedM = 0.5;
    private const double BrakingMps2 = 1;
    private const double TurnRadPerS = 0.8;
    private const double SteeringPerS = 1.5;

    // Further off course than this it stands and turns, so it can never circle a waypoint.
    private const double WidestRad = 0.7;

    private readonly Section[] legs;
    private int next;

    /// <param name="start">Where the vehicle is.</param>
    /// <param name="waypoints">At least one.</param>
    /// <param name="limitBetween">The speed limit from one place to the next.</param>
    public WaypointController(Point start, IReadOnlyList<Point> waypoints, Func<Point, Point, double> limitBetween)
    {
        legs = new Section[waypoints.Count];
        for (var i = legs.Length - 1; i >= 0; i--)
        {
            var (from, to) = (i == 0 ? start : waypoints[i - 1], waypoints[i]);
            legs[i] = new Section(to, limitBetween(from, to), 0, 0);
            if (i + 1 < legs.Length)
            {
                var (after, onward) = (legs[i + 1], legs[i + 1].End - to);
                var cornerMps = TurnRadPerS * PassedM / Math.Tan(Math.Abs(Turn((to - from).Angle, onward.Angle)) / 2);
                var exitMps = Math.Min(cornerMps, after.SpeedAt(onward.Length));
                legs[i] = legs[i] with { ExitMps = exitMps, BeyondM = after.BeyondM + onward.Length };
            }
        }
    }

    public int WaypointsLeft => legs.Length - next;

    public double LeftM(Point position) => position.DistanceTo(legs[next].End) + legs[next].BeyondM;

    /// <summary>What the vehicle should do from this pose, or null once it is at the end.</summary>
    public (double SpeedMps, double TurnRadPerS)? Steer(Pose pose)
    {
        while (WaypointsLeft > 1 && pose.Position.DistanceTo(legs[next].End) <= PassedM)
        {
            next++;
        }

        var way = legs[next].End - pose.Position;
        var offRad = Turn(pose.Yaw, way.Angle);
        var speedMps = legs[next].SpeedAt(way.Length) * Math.Max(0, 1 - Math.Pow(offRad / WidestRad, 2));
        return way.Length <= ArrivedM ? null : (speedMps, Math.Clamp(SteeringPerS * offRad, -TurnRadPerS, TurnRadPerS));
    }

    private static double Turn(double fromRad, double toRad) => Math.IEEERemainder(toRad - fromRad, Math.Tau);

    private readonly record struct Section(Point End, double LimitMps, double ExitMps, double BeyondM)
    {
        public double SpeedAt(double toEndM) =>
            Math.Min(LimitMps, Math.Sqrt((ExitMps * ExitMps) + (2 * BrakingMps2 * toEndM)));
    }
}
