using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Tf;
using Numerics = System.Numerics;

namespace RideHailing.Tests.Ros.Tf;

internal sealed class TransformBufferTests
{
    private const long Second = 1_000_000_000;

    [Test]
    public void A_lookup_across_a_tree_in_three_dimensions_agrees_with_matrices()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 100; trial++)
        {
            var tf = new TransformBuffer();
            var inRoot = new List<Numerics.Matrix4x4> { Numerics.Matrix4x4.Identity };
            for (var frame = 1; frame < 8; frame++)
            {
                var parent = random.Next(frame);
                var q = Numerics.Quaternion.CreateFromYawPitchRoll(Any(), Any(), Any());
                var t = new Numerics.Vector3(Any(), Any(), Any());
                var pose = new RigidTransform(new(t.X, t.Y, t.Z), new(q.X, q.Y, q.Z, q.W));
                tf.Set($"{parent}", $"{frame}", 0, pose, TransformSource.Static);
                var matrix = Numerics.Matrix4x4.CreateFromQuaternion(q) with { Translation = t };
                inRoot.Add(matrix * inRoot[parent]);
            }

            var (target, source) = (random.Next(8), random.Next(8));
            Numerics.Matrix4x4.Invert(inRoot[target], out var fromRoot);
            var expected = Numerics.Vector3.Transform(new(1, 2, 3), inRoot[source] * fromRoot);

            var actual = tf.Lookup($"{target}", $"{source}", 5 * Second, 0)!.Value.Apply(new(1, 2, 3));

            Assert.That(
                new[] { actual.X, actual.Y, actual.Z },
                Is.EqualTo(new double[] { expected.X, expected.Y, expected.Z }).Within(1e-3));
        }

        float Any() => (8 * random.NextSingle()) - 4;
    }

    [Test]
    public void Between_samples_it_turns_the_short_way_and_beyond_them_it_holds_only_as_long_as_asked()
    {
        var tf = new TransformBuffer();
        Move(tf, 11, x: 4, yaw: -3);
        Move(tf, 10, x: 0, yaw: 3);

        var between = tf.Lookup("map", "base", 41 * Second / 4, 0)!.Value;

        Assert.That(between.Translation.X, Is.EqualTo(1).Within(1e-9));
        Assert.That(between.Rotation.Yaw, Is.EqualTo(3 + ((Math.Tau - 6) / 4)).Within(1e-9));
        Assert.That(tf.Lookup("map", "base", 12 * Second, Second)?.Translation.X, Is.EqualTo(4));
        Assert.That(tf.Lookup("map", "base", 12 * Second, Second / 2), Is.Null);
        Assert.That(tf.Lookup("map", "elsewhere", 10 * Second, Second), Is.Null);
    }

    [Test]
    public void When_time_jumps_back_the_new_transforms_are_used_and_static_ones_stay()
    {
        var tf = new TransformBuffer();
        tf.Set("base", "lidar", 100 * Second, new(new(1, 0, 0), Quaternion.Identity), TransformSource.Static);
        Move(tf, 100, x: 100);
        Move(tf, 101, x: 101);
        Move(tf, 5, x: 5);

        Assert.That(tf.LatestNs("lidar"), Is.EqualTo(5 * Second));
        Assert.That(tf.Lookup("map", "lidar", 5 * Second, 0)?.Translation.X, Is.EqualTo(6));
        Move(tf, 6, x: 6);
        Assert.That(tf.Lookup("map", "lidar", 100 * Second, 0), Is.Null);
    }

    [Test]
    public void One_stray_stamp_loses_no_history([Values(5, 97, 5000)] int straySecond)
    {
        var tf = new TransformBuffer();
        tf.Set("base", "lidar", 0, RigidTransform.Identity, TransformSource.Static);
        foreach (var second in new[] { 100, 101, straySecond, 102 })
        {
            Move(tf, second, x: second);
        }

        Assert.That(tf.LatestNs("lidar"), Is.EqualTo(102 * Second));
        Assert.That(tf.Lookup("map", "lidar", 201 * Second / 2, 0)?.Translation.X, Is.EqualTo(100.5));
    }

    [Test]
    public void Old_samples_and_abandoned_frames_are_forgotten()
    {
        var tf = new TransformBuffer();
        for (var second = 0; second < FrameNames.MostFrames + 10; second++)
        {
            Move(tf, second, x: second);
            tf.Set("map", $"person_{second}", second * Second, RigidTransform.Identity, TransformSource.Dynamic);
        }

        var latest = tf.LatestNs("base")!.Value;
        Assert.That(tf.Lookup("map", "base", latest - (9 * Second), 0), Is.Not.Null);
        Assert.That(tf.Lookup("map", "base", latest - (30 * Second), 0), Is.Null);
        Assert.That(tf.RootOf("person_0"), Is.EqualTo("person_0"));
    }

    [Test]
    public void A_loop_a_nan_and_a_zero_quaternion_do_no_harm()
    {
        var tf = new TransformBuffer();
        var still = new Transform(default, Quaternion.Identity);
        var message = new TFMessage(
        [
            new(new(default, "a"), "b", still),
            new(new(default, "b"), "a", still),
            new(new(default, "map"), "nan", still with { Translation = new(double.NaN, 0, 0) }),
            new(new(default, "map"), "zero", default),
            new(new(default, "/map"), "/base", still),
        ]);

        tf.Read(CdrCodec.Encode(message), TransformSource.Static);

        string[] frames = ["a", "nan", "zero", "base"];
        Assert.That(frames.Where(frame => tf.Lookup("map", frame, 0, 0) is not null), Is.EqualTo(frames[3..]));
        Assert.That(tf.Lookup("a", "map", 0, 0), Is.Null);
    }

    private static void Move(TransformBuffer tf, int second, double x, double yaw = 0) =>
        tf.Set("map", "base", second * Second, new(new(x, 0, 0), Quaternion.FromYaw(yaw)), TransformSource.Dynamic);
}
