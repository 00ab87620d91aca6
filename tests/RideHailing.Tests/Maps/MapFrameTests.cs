using RideHailing.Core.Campus;
using RideHailing.Maps;
using RideHailing.Maps.Frames;

namespace RideHailing.Tests.Maps;

internal sealed class MapFrameTests
{
    // At 45 degrees north on WGS 84, a degree of latitude is 111,132 m and one of longitude is 78,847 m.
    [TestCase(10, 0, 10.001, 45, 78.847, 0)]
    [TestCase(10, 0, 10, 45.001, 0, 111.132)]
    [TestCase(10, 90, 10, 45.001, 111.132, 0)]
    [TestCase(180, 0, -179.999, 45, 78.847, 0)]
    public void Degrees_become_metres_on_the_ellipsoid(
        double originLongitude, double yaw, double longitude, double latitude, double x, double y)
    {
        var found = new MapFrame(45, originLongitude, yaw).ToMetres(new Point(longitude, latitude));

        Assert.That(found!.Value.DistanceTo(new Point(x, y)), Is.LessThan(0.002));
    }

    // The eastings, northings and squares are GeographicLib 2.1's (GeoConvert).
    [TestCase(42.0535, -87.6745, "16north", 444186.195, 4655936.357, "16TDM")]
    [TestCase(35.68, 139.76, "54north", 387789.174, 3949165.002, "54SUE")]
    [TestCase(-33.888, 151.187, "56south", 332343.296, 6248782.957, "56HLH")]
    [TestCase(60.39, 5.32, "32north", 297230.220, 6700510.175, "32VKN")]
    [TestCase(78.22, 15.65, "33north", 514813.527, 8683004.153, "33XWG")]
    [TestCase(0.001, 5.999, "31north", 833867.128, 110.683, "31NHA")]
    [TestCase(-0.2, -78.49, "17south", 779388.445, 9977872.618, "17MQV")]
    [TestCase(52.2, -0.001, "30north", 704940.984, 5787522.902, "30UYC")]
    [TestCase(21.3, -157.82, "4north", 622395.690, 2355807.920, "04QFJ")]
    [TestCase(-45.86, 170.51, "59south", 461962.601, 4921390.551, "59GMK")]
    public void UTM_and_MGRS_frames_are_right_to_the_centimetre(
        double latitude, double longitude, string zone, double easting, double northing, string square)
    {
        var degrees = new Point(longitude, latitude);
        var grid = new Point(easting, northing);
        void AssertFrame(string typed, string name, Point expected)
        {
            var frame = new MapFrame(latitude, longitude) { Grid = MapGrid.Parse(typed, degrees) };
            Assert.That(frame.Grid?.Name, Is.EqualTo(name));
            Assert.That(MapGrid.Parse(name, degrees), Is.EqualTo(frame.Grid));
            Assert.That(frame.ToMetres(degrees)!.Value.DistanceTo(expected), Is.LessThan(0.01));
        }

        AssertFrame("utm", $"utm:{zone}", grid);
        AssertFrame($"UTM:{square[..3]}", $"utm:{zone}", grid);
        AssertFrame("local-utm", $"local-utm:{zone}", default);
        AssertFrame("mgrs", $"mgrs:{square}", new Point(easting % 1e5, northing % 1e5));
        var back = UtmZone.At(degrees).ToDegrees(grid)!.Value;
        Assert.That(new MapFrame(latitude, longitude).ToMetres(back)!.Value.Length, Is.LessThan(0.01));
    }

    [TestCase("utm:17north")]
    [TestCase("mgrs:16TEM")]
    public void A_neighbouring_zone_or_square_may_be_named(string name) =>
        Assert.That(MapGrid.Parse(name, new Point(-87.1, 42))?.Name, Is.EqualTo(name));

    [TestCase("utm:54N")]
    [TestCase("utm:16C")]
    [TestCase("mgrs:54SUE")]
    [TestCase("mgrs:16TDA")]
    [TestCase("mgrs:16T")]
    [TestCase("mercator")]
    public void A_grid_that_is_not_where_the_campus_lies_is_none(string name) =>
        Assert.That(MapGrid.Parse(name, new Point(-87.6, 42)), Is.Null);

    [Test]
    public void The_far_side_of_the_Earth_is_out_of_reach() =>
        Assert.That(new MapFrame(0, 0).ToMetres(new Point(180, 0)), Is.Null);
}
