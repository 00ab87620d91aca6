using RideHailing.Core.Campus;
using RideHailing.Maps;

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

    [Test]
    public void The_far_side_of_the_Earth_is_out_of_reach() =>
        Assert.That(new MapFrame(0, 0).ToMetres(new Point(180, 0)), Is.Null);
}
