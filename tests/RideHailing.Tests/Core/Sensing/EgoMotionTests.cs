using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;
using RideHailing.Nodes.Perception;

namespace RideHailing.Tests.Core.Sensing;

/// <summary>Three people stand and one walks east, while the localiser errs.</summary>
internal sealed class EgoMotionTests
{
    private static readonly Dictionary<string, Func<double, Pose>> Errors = new()
    {
        ["2 m in 1 s"] = t => new(new(2 * Math.Clamp(t - 8, 0, 1), 0), 0),
        ["5 m in 2 s"] = t => new(new(-2.5 * Math.Clamp(t - 8, 0, 2), 0), 0),
        ["5 m at once"] = t => new(new(t < 8 ? 0 : 5, 0), 0),
        ["flicker"] = t => new(new(Math.Floor(t / 0.7) % 2 == 0 ? 0 : 1.2, 0), 0),
        ["a turn"] = t => new(default, 0.15 * Math.Clamp(t - 8, 0, 1)),
    };

    [Test]
    public void A_correction_makes_no_walker_and_loses_none_or_is_warned_of(
        [Values("2 m in 1 s", "5 m in 2 s", "5 m at once", "flicker", "a turn")] string error,
        [Values(0, 1)] double driveMps,
        [Values] bool hasOdometry)
    {
        var watching = new Watching(Watching.Street(widthM: 40));
        for (var t = 0.0; t < 20; t += 0.1)
        {
            var frame = PlanarFrame.At(Errors[error](t));
            var view = new Footprint(new Pose(frame.ToMap(new(driveMps * t, 0)), frame.Axis.Angle), RangeM: 40);
            var tracks = People(t).Select(track => track with { Position = frame.ToMap(track.Position) });
            watching.See(t, view, tracks, odometry: hasOdometry ? Errors[error](t) : null);
        }

        // With no odometry, flicker cannot be told from a jerky drive.
        if (!hasOdometry && driveMps > 0 && error == "flicker")
        {
            Assert.That(CountingAdvice.OfSensors(watching.Observer).Single(), Does.Contain("keeps jumping"));
            return;
        }

        Assert.That(watching.Counts(), Is.EqualTo(new[] { 1, 0 }));
        Assert.That(watching.People().Seen, Is.EqualTo(4));
    }

    [Test]
    public void People_with_no_ids_are_followed_through_a_jump_with_no_odometry([Values(0, 3)] double driveMps)
    {
        var watching = new Watching();
        for (var t = 0.0; t < 10; t += 0.1)
        {
            var error = Errors["5 m at once"](t + 3).Position;
            var tracks = People(t).Select(track => new Track(Track.NoId, track.Position + error));
            watching.See(t, Watching.At(error.X + (driveMps * t) - 10) with { RangeM = 40 }, tracks);
        }

        Assert.That(watching.Counts(), Is.EqualTo(new[] { 1, 0 }));
        Assert.That(watching.People().Seen, Is.EqualTo(4));
    }

    [Test]
    public void A_tracker_in_the_map_frame_that_does_not_follow_a_correction_makes_no_walker()
    {
        var watching = new Watching();
        for (var t = 0.0; t < 20; t += 0.1)
        {
            var error = Errors["2 m in 1 s"](t);
            watching.See(t, Watching.At(error.Position.X), People(t), odometry: error);
        }

        Assert.That(watching.Counts(), Is.EqualTo(new[] { 1, 0 }));
    }

    [Test]
    public void Odometry_that_misses_the_driving_is_set_aside()
    {
        var watching = new Watching();
        for (var t = 0.0; t < 20; t += 0.1)
        {
            var view = Watching.At(-50 + (4 * t));
            watching.See(t, view, People(t).Where(track => view.Contains(track.Position)), odometry: view.Origin);
        }

        Assert.That(watching.Counts(), Is.EqualTo(new[] { 1, 0 }));
        Assert.That(watching.Observer.Sensors.Single().Ego.OdometryFailed);
    }

    private static Track[] People(double t) =>
        [new(1, new(-14 + (1.4 * t), -2)), new(2, new(3, 12)), new(3, new(8, 3)), new(4, new(12, -4))];
}
