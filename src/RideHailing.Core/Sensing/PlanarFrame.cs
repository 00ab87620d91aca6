using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>Axes that lie somewhere on the map.</summary>
/// <param name="Origin">Where they meet.</param>
/// <param name="Axis">The x axis, as a unit vector.</param>
internal readonly record struct PlanarFrame(Point Origin, Point Axis)
{
    public static PlanarFrame Map => new(default, new Point(1, 0));

    public static PlanarFrame At(Pose pose) => new(pose.Position, Point.FromAngle(pose.Yaw));

    public Point FromMap(Point place) => TurnFromMap(place - Origin);

    public Point ToMap(Point place) => Origin + TurnToMap(place);

    public Point TurnFromMap(Point vector) => new(Axis.Dot(vector), Axis.Cross(vector));

    public Point TurnToMap(Point vector) =>
        new((Axis.X * vector.X) - (Axis.Y * vector.Y), (Axis.Y * vector.X) + (Axis.X * vector.Y));

    /// <summary>Where these axes go if they are fixed to others, which move.</summary>
    public PlanarFrame Carried(PlanarFrame from, PlanarFrame to)
    {
        var axis = to.TurnToMap(from.TurnFromMap(Axis));
        return new PlanarFrame(to.ToMap(from.FromMap(Origin)), axis * (1 / axis.Length));
    }
}
