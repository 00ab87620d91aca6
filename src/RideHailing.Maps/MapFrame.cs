using RideHailing.Core.Campus;
using RideHailing.Maps.Frames;

namespace RideHailing.Maps;

/// <summary>
/// Where the map frame lies on the Earth: the plane that touches the WGS 84 ellipsoid at an origin, as in REP 105,
/// or else a <see cref="Grid"/>.
/// </summary>
/// <param name="LatitudeDeg">The origin's latitude.</param>
/// <param name="LongitudeDeg">The origin's longitude.</param>
/// <param name="YawDeg">How far the x axis is turned anticlockwise from east, or from the grid's.</param>
internal sealed record MapFrame(double LatitudeDeg, double LongitudeDeg, double YawDeg = 0)
{
    /// <summary>This far from the origin, the plane shortens a length by 0.01%.</summary>
    public const double ReachM = 100_000;

    private const double EquatorRadiusM = 6_378_137;
    private const double EccentricitySquared = 6.69437999014e-3;

    /// <summary>With one, the origin says only where the campus is, unless the grid's zero is there.</summary>
    public MapGrid? Grid { get; init; }

    /// <summary>The origin's longitude (x) and latitude (y).</summary>
    public Point Origin => new(LongitudeDeg, LatitudeDeg);

    /// <summary>The options of <c>map import</c> that give this frame.</summary>
    public string Options =>
        (Grid is null ? "" : $"--frame {Grid.Name} ") + $"--origin {LatitudeDeg},{LongitudeDeg} --yaw {YawDeg}";

    /// <summary>Whether x is a longitude and y a latitude.</summary>
    public static bool IsOnEarth(Point degrees) => Math.Abs(degrees.X) <= 180 && Math.Abs(degrees.Y) <= 90;

    /// <summary>The frame at the median of some longitudes (x) and latitudes (y), which a stray cannot move.</summary>
    public static MapFrame Amid(IReadOnlyCollection<Point> degrees)
    {
        double Median(Func<Point, double> axis) =>
            Math.Round(degrees.Select(axis).Order().ElementAt(degrees.Count / 2), 5);
        return new MapFrame(Median(point => point.Y), Median(point => point.X));
    }

    /// <summary>Metres from longitude (x) and latitude (y); null beyond <see cref="ReachM"/>.</summary>
    public Point? ToMetres(Point degrees)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(LatitudeDeg));
        var (sinApart, cosApart) = Math.SinCos(double.DegreesToRadians(degrees.X - LongitudeDeg));
        var (origin, place) = (InMeridian(LatitudeDeg), InMeridian(degrees.Y));
        var offset = new Point((place.X * cosApart) - origin.X, place.Y - origin.Y);
        var eastNorth = new Point(place.X * sinApart, (cos * offset.Y) - (sin * offset.X));
        if (!IsOnEarth(degrees) || double.Hypot(offset.Length, eastNorth.X) > ReachM)
        {
            return null;
        }

        var unturned = Grid is null ? eastNorth : Grid.Zone.ToGrid(degrees) - Grid.Zero;
        var axis = Point.FromAngle(double.DegreesToRadians(YawDeg));
        return new Point(axis.Dot(unturned), axis.Cross(unturned));
    }

    /// <summary>Longitude (x) and latitude (y) from metres, by Newton's method; null beyond the reach.</summary>
    public Point? ToDegrees(Point metres)
    {
        const double StepDeg = 1e-6;
        var degrees = Origin;
        for (var i = 0; i < 5; i++)
        {
            if (ToMetres(degrees) is not { } at
                || ToMetres(degrees + new Point(StepDeg, 0)) - at is not { } east
                || ToMetres(degrees + new Point(0, StepDeg)) - at is not { } north)
            {
                return null;
            }

            degrees += new Point((metres - at).Cross(north), east.Cross(metres - at)) * (StepDeg / east.Cross(north));
            degrees = degrees with { X = Math.IEEERemainder(degrees.X, 360) };
        }

        return degrees;
    }

    /// <summary>A position as an edits file has it, with the latitude first.</summary>
    public string Spell(Point metres) =>
        ToDegrees(metres) is { } at ? $"[{at.Y:F6}, {at.X:F6}]" : $"x {metres.X:F0}, y {metres.Y:F0}";

    /// <summary>The distance from the Earth's axis (x) and from the plane of the equator (y).</summary>
    private static Point InMeridian(double latitudeDeg)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(latitudeDeg));
        var radius = EquatorRadiusM / Math.Sqrt(1 - (EccentricitySquared * sin * sin));
        return new Point(radius * cos, radius * (1 - EccentricitySquared) * sin);
    }
}
