using System.Collections.Concurrent;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;
using RideHailing.Core.Campus;

namespace RideHailing.Maps.Frames;

/// <summary>A zone of the Universal Transverse Mercator projection, on WGS 84.</summary>
/// <param name="Number">From 1 to 60.</param>
/// <param name="IsNorth">Whether northings count from the equator, and not from 10,000 km south of it.</param>
internal readonly record struct UtmZone(int Number, bool IsNorth)
{
    /// <summary>How far from its central meridian a zone is used, which allows for the wide zones of Norway.</summary>
    private const double WidestDeg = 6.5;

    private static readonly ConcurrentDictionary<UtmZone, MathTransform> Projections = [];

    private double MeridianDeg => (6 * Number) - 183;

    private MathTransform Projection => Projections.GetOrAdd(this, zone => new CoordinateTransformationFactory()
        .CreateFromCoordinateSystems(
            GeographicCoordinateSystem.WGS84, ProjectedCoordinateSystem.WGS84_UTM(zone.Number, zone.IsNorth))
        .MathTransform);

    /// <summary>The standard zone of a longitude (x) and latitude (y).</summary>
    public static UtmZone At(Point degrees)
    {
        var number = degrees switch
        {
            { Y: >= 56 and < 64, X: >= 3 and < 6 } => 32,
            { Y: >= 72, X: >= 0 and < 42 } => 31 + (2 * (int)((degrees.X + 3) / 12)),
            _ => ((int)Math.Floor((degrees.X + 180) / 6) % 60) + 1,
        };
        return new UtmZone(number, degrees.Y >= 0);
    }

    public bool Covers(Point degrees) =>
        degrees.Y is >= -80 and <= 84 && Math.Abs(Math.IEEERemainder(degrees.X - MeridianDeg, 360)) <= WidestDeg;

    /// <summary>The easting (x) and northing (y) of a longitude (x) and latitude (y).</summary>
    public Point ToGrid(Point degrees)
    {
        var (easting, northing) = Projection.Transform(degrees.X, degrees.Y);
        return new Point(easting, northing);
    }

    /// <summary>The longitude (x) and latitude (y) of an easting and a northing; null far outside the zone.</summary>
    public Point? ToDegrees(Point grid)
    {
        var equatorM = IsNorth ? 0 : 1e7;
        if (grid.X is < -3e5 or > 1.3e6 || Math.Abs(grid.Y - equatorM) > 9.4e6)
        {
            return null;
        }

        var (longitude, latitude) = Projection.Inverse().Transform(grid.X, grid.Y);
        return new Point(longitude, latitude);
    }

    public override string ToString() => $"{Number}{(IsNorth ? "north" : "south")}";
}
