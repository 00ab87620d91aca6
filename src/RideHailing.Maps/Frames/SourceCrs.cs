using System.Text.RegularExpressions;
using RideHailing.Core.Campus;

namespace RideHailing.Maps.Frames;

/// <summary>The coordinate system of a file that is imported.</summary>
/// <param name="ToDegrees">Gives the longitude (x) and latitude (y) of a position, or null if it has none.</param>
/// <param name="Datum">Its datum, if that is not WGS 84 but within about two metres of it.</param>
internal sealed partial record SourceCrs(Func<Point, Point?> ToDegrees, string? Datum = null)
{
    private const double MercatorRadiusM = 6_378_137;

    public static SourceCrs Degrees { get; } = new(point => MapFrame.IsOnEarth(point) ? point : null);

    /// <summary>The system with a name such as EPSG:32632, or null if it is not one that we read.</summary>
    public static SourceCrs? Named(string name) =>
        name.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase) ? Degrees : CodeOf(name) switch
        {
            4326 or 4979 => Degrees,
            4258 => Degrees with { Datum = "ETRS89" },
            4269 => Degrees with { Datum = "NAD83" },
            4283 or 7844 => Degrees with { Datum = "GDA" },
            3857 or 900913 => new SourceCrs(FromWebMercator),
            >= 32601 and <= 32660 and var code => Utm(code, isNorth: true, null),
            >= 32701 and <= 32760 and var code => Utm(code, isNorth: false, null),
            >= 25828 and <= 25838 and var code => Utm(code, isNorth: true, "ETRS89"),
            >= 26901 and <= 26923 and var code => Utm(code, isNorth: true, "NAD83"),
            (>= 28348 and <= 28358 or >= 7846 and <= 7859) and var code => Utm(code, isNorth: false, "GDA"),
            _ => null,
        };

    private static int CodeOf(string name) =>
        EpsgCode().Match(name) is { Success: true } match ? int.Parse(match.Groups[1].Value) : 0;

    /// <summary>Each of these codes ends in its zone's number.</summary>
    private static SourceCrs Utm(int code, bool isNorth, string? datum) =>
        new(new UtmZone(code % 100, isNorth).ToDegrees, datum);

    private static Point? FromWebMercator(Point metres) => Degrees.ToDegrees(new Point(
        double.RadiansToDegrees(metres.X / MercatorRadiusM),
        double.RadiansToDegrees(Math.Atan(Math.Sinh(metres.Y / MercatorRadiusM)))));

    [GeneratedRegex("^(?:.*EPSG.*[:/])?([0-9]{4,6})$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex EpsgCode();
}
