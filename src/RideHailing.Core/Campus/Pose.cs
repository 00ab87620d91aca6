namespace RideHailing.Core.Campus;

/// <summary>A place and a heading in the map frame.</summary>
/// <param name="Position">In metres.</param>
/// <param name="Yaw">Radians anticlockwise from the x axis.</param>
public readonly record struct Pose(Point Position, double Yaw)
{
    internal Pose Ahead(double distanceM) => this with { Position = Position + (Point.FromAngle(Yaw) * distanceM) };

    /// <summary>The pose moved to its left, or to its right by a distance below zero.</summary>
    internal Pose Aside(double leftM) =>
        this with { Position = Position + (Point.FromAngle(Yaw + (Math.PI / 2)) * leftM) };

    /// <summary>How badly it fits a place on a path, in metres. Facing the wrong way weighs as 4 m.</summary>
    internal double Misfit(double offM, double pathYaw) => offM + (2 * (1 - Math.Cos(Yaw - pathYaw)));

    internal double Misfit(Pose onPath) => Misfit(Position.DistanceTo(onPath.Position), onPath.Yaw);
}
