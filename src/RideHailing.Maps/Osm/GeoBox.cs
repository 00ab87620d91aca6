using RideHailing.Core.Campus;

namespace RideHailing.Maps.Osm;

/// <summary>A range of longitudes (x) and latitudes (y).</summary>
/// <param name="Low">The south-west corner.</param>
/// <param name="High">The north-east corner.</param>
internal sealed record GeoBox(Point Low, Point High)
{
    private const double DegreeM = 111_200;

    public Point[] Corners => [Low, new(High.X, Low.Y), High, new(Low.X, High.Y)];

    /// <summary>Null unless all four are given and enclose something.</summary>
    public static GeoBox? Of(double? west, double? south, double? east, double? north) => west < east && south < north
        ? new GeoBox(new Point(west.Value, south.Value), new Point(east.Value, north.Value))
        : null;

    public static GeoBox? Around(IReadOnlyCollection<Point> points) => points.Count == 0 ? null : new(
        new Point(points.Min(point => point.X), points.Min(point => point.Y)),
        new Point(points.Max(point => point.X), points.Max(point => point.Y)));

    /// <summary>The least box that holds both.</summary>
    public static GeoBox? Hull(GeoBox? a, GeoBox? b) => Around([.. a?.Corners ?? [], .. b?.Corners ?? []]);

    public bool Contains(Point point) => point.X >= Low.X && point.X <= High.X && point.Y >= Low.Y && point.Y <= High.Y;

    public bool Overlaps(GeoBox other) =>
        other.Low.X <= High.X && other.High.X >= Low.X && other.Low.Y <= High.Y && other.High.Y >= Low.Y;

    public GeoBox Grown(double metres)
    {
        var margin = new Point(1 / Math.Cos(double.DegreesToRadians(Math.Clamp(Low.Y, -89, 89))), 1);
        return new GeoBox(Low - (margin * (metres / DegreeM)), High + (margin * (metres / DegreeM)));
    }

    /// <summary>The shares of the way from one point to another at which it enters and leaves, if it does.</summary>
    public (double Enters, double Leaves)? Crossing(Point from, Point to)
    {
        var enters = 0.0;
        var leaves = 1.0;
        foreach (var axis in new[] { new Point(1, 0), new Point(0, 1) })
        {
            // Along a side the shares are infinite, with the signs that say whether it is inside.
            var step = axis.Dot(to - from) is var run and not 0 ? run : double.Epsilon;
            var atLow = axis.Dot(Low - from) / step;
            var atHigh = axis.Dot(High - from) / step;
            enters = Math.Max(enters, Math.Min(atLow, atHigh));
            leaves = Math.Min(leaves, Math.Max(atLow, atHigh));
        }

        return enters < leaves ? (enters, leaves) : null;
    }
}
