namespace RideHailing.Core.Campus;

/// <summary>A position in the map frame, in metres, or the difference of two.</summary>
/// <param name="X">Along the map's x axis.</param>
/// <param name="Y">Along the map's y axis.</param>
public readonly record struct Point(double X, double Y)
{
    internal double Length => Math.Sqrt(Dot(this));

    /// <summary>Radians anticlockwise from the x axis.</summary>
    internal double Angle => Math.Atan2(Y, X);

    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y);

    /// <summary>The sum of two vectors.</summary>
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The vector from <paramref name="b"/> to <paramref name="a"/>.</summary>
    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>The vector scaled.</summary>
    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Y * factor);

    internal static Point FromAngle(double radians) => new(Math.Cos(radians), Math.Sin(radians));

    internal double Dot(Point other) => (X * other.X) + (Y * other.Y);

    /// <summary>Positive when <paramref name="other"/> points to the left of this vector.</summary>
    internal double Cross(Point other) => (X * other.Y) - (Y * other.X);

    internal double DistanceTo(Point other) => (other - this).Length;
}
