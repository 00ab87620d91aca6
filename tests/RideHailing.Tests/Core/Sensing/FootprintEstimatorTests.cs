using RideHailing.Core.Sensing;

namespace RideHailing.Tests.Core.Sensing;

internal sealed class FootprintEstimatorTests
{
    // The sensor's true range, field of view and heading; its speed; and the lanes that people walk in.
    [TestCase(12, 360, 0, 0, -4, 4)]
    [TestCase(12, 360, 0, 0, 2, 4)]
    [TestCase(30, 360, 0, 4, -4, 4)]
    [TestCase(15, 70, 0, 4, -4, 4)]
    [TestCase(15, 70, 0, 0, 1, 4)]
    [TestCase(15, 110, 180, 0, -4, 4)]
    [TestCase(20, 90, 90, 0, 3, 8)]
    public void The_tracks_show_the_footprint_and_ground_where_nobody_walks_is_not_taken_to_be_unseen(
        double rangeM, double viewDeg, double headingDeg, double driveMps, double fromY, double toY)
    {
        var random = new Random(1);
        var lanes = Enumerable.Range(0, 400).Select(_ => double.Lerp(fromY, toY, random.NextDouble())).ToArray();
        var watching = new Watching(Watching.Street(lengthM: 4000));
        for (var t = 0.0; t < 200; t += 0.1)
        {
            var claimed = Watching.At(driveMps * t);
            var mount = claimed.Origin with { Yaw = double.DegreesToRadians(headingDeg) };
            var real = new Footprint(mount, rangeM, double.DegreesToRadians(viewDeg));
            var everyone = lanes.Select((y, i) => new Track((ulong)i + 1, new((7 * i) - 100 - (1.4 * t), y)));
            watching.See(t, claimed, everyone.Where(track => real.Contains(track.Position)));
        }

        var sensor = watching.Observer.Sensors.Single();
        var seen = sensor.Estimator.Estimate(sensor.Footprint)!.Value;

        Assert.That(seen.RangeM, Is.EqualTo(rangeM).Within(0.5));
        Assert.That(double.RadiansToDegrees(seen.FieldOfViewRad), Is.EqualTo(viewDeg).Within(6));
        Assert.That(Math.IEEERemainder(double.RadiansToDegrees(seen.Origin.Yaw) - headingDeg, 360), Is.Zero.Within(3));
    }
}
