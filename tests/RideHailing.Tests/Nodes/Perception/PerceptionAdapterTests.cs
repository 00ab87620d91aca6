using RideHailing.Bags;
using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;
using RideHailing.Nodes.Perception;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Nodes.Perception;

internal sealed class PerceptionAdapterTests
{
    [Test]
    public void Tracks_wait_for_the_transform_of_their_moment()
    {
        var rig = new Rig();
        rig.Static("base_link", "lidar", x: 1, yaw: Math.PI / 2);
        rig.Tf(10.0, "map", "base_link", x: 0);
        rig.Person(10.1, "lidar", x: 2);
        Assert.That(rig.Frames, Is.Empty);

        rig.Tf(10.2, "map", "base_link", x: 4);

        var (timeS, footprint, tracks) = rig.Frames.Single();
        Assert.That(timeS, Is.EqualTo(10.1).Within(1e-9));
        AssertNear(tracks.Single().Position, 3, 2);
        AssertNear(footprint.Origin.Position, 3, 0);
        Assert.That(footprint.Origin.Yaw, Is.EqualTo(Math.PI / 2).Within(1e-9));
        AssertNear(rig.Poses[^1].Position, 4, 0);
    }

    [Test]
    public void Odometry_stands_in_for_a_missing_transform([Values("map", "odom")] string frame)
    {
        var rig = new Rig();
        rig.Static("map", "odom", x: 0);
        rig.Odometry(10, frame, x: 7);
        rig.Person(10, "base_link", x: 2);

        AssertNear(rig.Frames.Single().Tracks.Single().Position, 9, 0);
    }

    [Test]
    public void A_rare_fix_is_carried_forward_by_odometry()
    {
        var rig = new Rig();
        var pose = new PoseWithCovariance(PoseMessage.Planar(20, 5, Math.PI / 2));
        rig.Adapter.Poses("/amcl_pose", PerceptionAdapter.PoseType)(
            CdrCodec.Encode(new PoseWithCovarianceStamped(new Header(Time.FromSeconds(10), "map"), pose)));
        for (var second = 10; second <= 40; second++)
        {
            rig.Odometry(second, "odom", x: 100 + (0.1 * second));
        }

        rig.Person(40, "odom", x: 106);

        AssertNear(rig.Poses[^1].Position, 20, 8);
        AssertNear(rig.Frames.Single().Tracks.Single().Position, 20, 10);
    }

    [Test]
    public void On_a_real_robot_the_fixes_and_odometry_give_the_path_that_tf_gives()
    {
        using var bag = Bag.Open(Repository.Shared("data/bags/nav2-turtlebot-mcap"), Assert.Fail);
        var (byTf, byPoses) = (new Rig(), new Rig());
        var misses = new List<double>();
        foreach (var (topic, _, data) in bag.Read(_ => true))
        {
            var handler = topic.Type == PerceptionAdapter.TfType
                ? byTf.Adapter.Transforms(topic.Name, topic.Latched)
                : byPoses.Adapter.Poses(topic.Name, topic.Type);
            handler(data.Span);
            if (byTf.Poses.Count > 0 && byPoses.Poses.Count > 0)
            {
                misses.Add(byTf.Poses[^1].Position.DistanceTo(byPoses.Poses[^1].Position));
            }
        }

        Assert.That(byTf.Poses[0].Position.DistanceTo(byTf.Poses[byTf.Poses.Count / 2].Position), Is.GreaterThan(2));
        Assert.That(misses.Average(), Is.LessThan(0.1));
    }

    [TestCase("lidar", "odom", 0, "the tree above 'base_link' ends at 'odom'")]
    [TestCase("camera", "map", 0, "nothing places 'camera'")]
    [TestCase("lidar", "map", 1000, "use_sim_time")]
    public void Tracks_that_cannot_be_placed_are_dropped_with_one_warning_that_says_why(
        string frame, string root, double skewS, string cause)
    {
        var rig = new Rig();
        rig.Static("base_link", "lidar", x: 1);
        for (var second = 1; second < 20; second++)
        {
            rig.Tf(second, root, "base_link", x: 0);
            rig.Person(second + skewS, frame, x: 2);
        }

        Assert.That(rig.Frames, Is.Empty);
        Assert.That(rig.Warnings.Single(), Does.Contain(cause));
        Assert.That(rig.Adapter.Problems, Is.EqualTo(rig.Warnings));
    }

    [Test]
    public void A_shuttle_far_from_every_link_is_reported_until_it_returns()
    {
        var rig = new Rig();
        rig.Tf(1, "map", "base_link", x: 5000);
        rig.Tf(3, "map", "base_link", x: 5000);
        rig.Tf(5, "map", "base_link", x: 50);

        Assert.That(rig.Warnings.Single(), Does.Contain("off the map").And.Contain("4900 m"));
        Assert.That(rig.Adapter.Problems, Is.Empty);
    }

    [Test]
    public void When_the_clock_goes_100_101_5_poses_and_tracks_follow_it()
    {
        var rig = new Rig();
        foreach (var second in new[] { 100, 101, 5, 6 })
        {
            rig.Person(second, "base_link", x: 0);
            rig.Tf(second, "map", "base_link", x: second);
        }

        Assert.That(rig.Frames.Select(frame => frame.Tracks[0].Position.X), Is.EqualTo(new[] { 100, 101, 5, 6 }));
        Assert.That(rig.Warnings, Is.Empty);
    }

    [TestCase("tf")]
    [TestCase("topic")]
    [TestCase("fixes")]
    public void A_frame_says_where_the_localiser_has_the_odometry(string source)
    {
        var rig = new Rig();
        var fixes = rig.Adapter.Poses("/amcl_pose", PerceptionAdapter.PoseType);
        foreach (var (timeS, correctionM) in new[] { (10, 5), (11, 7) })
        {
            rig.Odometry(timeS, "odom", x: 20);
            if (source == "fixes")
            {
                fixes(CdrCodec.Encode(new PoseWithCovarianceStamped(
                    new(Time.FromSeconds(timeS), "map"), new(PoseMessage.Planar(20 + correctionM, 0, 0)))));
            }
            else
            {
                rig.Tf(timeS, "map", source == "tf" ? "odom" : "base_link", x: correctionM + (source == "tf" ? 0 : 20));
            }

            rig.Person(timeS, "base_link", x: 2);
        }

        Assert.That(rig.OdometryFrames.Select(frame => frame?.Origin.X), Is.EqualTo(new double?[] { 5, 7 }));
    }

    [Test]
    public void People_who_cannot_be_passed_on_are_tallied_with_the_reason()
    {
        var rig = new Rig(new PerceptionSettings { MinConfidence = 0.5 });
        var header = new Header(Time.FromSeconds(1), "nowhere");
        var sure = Detection3D.Person(header, "1", 0, 0);
        var unsure = sure with { Id = "2", Results = [sure.Results[0] with { Hypothesis = new("person", 0.2) }] };
        rig.Tracks(CdrCodec.Encode(new Detection3DArray(header, [sure, unsure])));
        rig.Tracks(CdrCodec.Encode(new Detection3DArray(header, [.. Enumerable.Repeat(sure, 5000)])));
        rig.Adapter.Finish();
        rig.Adapter.People.CloseAll();

        Assert.That(
            UncountedWords.Summary(rig.Adapter.People.Tally),
            Is.EqualTo("5002 people seen, 0 counted. Not counted: 5000 over a limit, 1 unplaced, 1 too unsure."));
    }

    [Test]
    public void A_tracker_that_publishes_too_seldom_is_given_the_gap_to_allow()
    {
        var rig = new Rig();
        rig.Static("map", "base_link", x: 0);
        for (var second = 4; second < 40; second += 4)
        {
            rig.Person(second, "map", x: 2);
        }

        Assert.That(rig.Warnings.Single(), Does.Contain("4 s apart").And.Contain("-p sensor.max_gap_s:=5."));
    }

    [Test]
    public void Each_sensor_has_its_own_footprint_and_an_optical_frame_looks_along_z()
    {
        var rig = new Rig(new PerceptionSettings { RangesM = [8, 30], FieldsOfViewDeg = [90] });
        rig.Static("map", "base_link", x: 0, yaw: 1);
        var optical = new Transform(default, new Quaternion(-0.5, 0.5, -0.5, 0.5));
        rig.Adapter.Transforms("/tf_static", isStatic: true)(
            CdrCodec.Encode(new TFMessage([new(new(default, "base_link"), "camera_optical_frame", optical)])));

        rig.Person(1, "camera_optical_frame", x: 0);

        var footprint = rig.Frames.Single().Footprint;
        Assert.That(
            new[] { footprint.RangeM, footprint.FieldOfViewRad, footprint.Origin.Yaw },
            Is.EqualTo(new[] { 8, Math.PI / 2, 1 }).Within(1e-9));
    }

    [Test]
    public void A_bad_message_is_dropped_a_nan_is_passed_on_to_be_tallied_and_a_class_that_never_matches_is_named()
    {
        var rig = new Rig(new PerceptionSettings { Classes = ["0"] });
        rig.Static("map", "base_link", x: 0);
        rig.Tracks([0, 1, 0, 0, 9]);
        rig.Person(1, "map", x: 1);
        rig.Adapter.Finish();

        Assert.That(rig.Warnings, Has.One.Contains("cannot be read").And.One.Contains("classes seen are 'person'"));

        rig = new Rig();
        rig.Static("map", "base_link", x: 0);
        rig.Person(1, "map", x: double.NaN);
        Assert.That(rig.Frames.Single().Tracks.Single().Position.IsFinite, Is.False);
    }

    private static void AssertNear(Point actual, double x, double y) =>
        Assert.That(actual.DistanceTo(new Point(x, y)), Is.LessThan(1e-6), $"{actual}");

    private sealed class Rig
    {
        public Rig(PerceptionSettings? settings = null)
        {
            var street = new CampusGraph([new Node(0, new(0, 0)), new Node(1, new(100, 0))], [new LinkSpec(0, 1)]);
            Adapter = new PerceptionAdapter(
                street,
                settings ?? new PerceptionSettings(),
                new SensorSettings(),
                (_, pose) => Poses.Add(pose),
                frame =>
                {
                    Frames.Add((frame.TimeS, frame.Footprint, frame.Tracks.ToArray()));
                    OdometryFrames.Add(frame.OdometryFrame);
                },
                Warnings.Add);
            Tracks = Adapter.Tracks(0, "/tracks", MessageType.Of<Detection3DArray>().Name);
        }

        public PerceptionAdapter Adapter { get; }

        public MessageHandler Tracks { get; }

        public List<Pose> Poses { get; } = [];

        public List<(double TimeS, Footprint Footprint, Track[] Tracks)> Frames { get; } = [];

        public List<PlanarFrame?> OdometryFrames { get; } = [];

        public List<string> Warnings { get; } = [];

        public void Static(string parent, string child, double x, double yaw = 0) =>
            Adapter.Transforms("/tf_static", isStatic: true)(Transform(0, parent, child, x, yaw));

        public void Tf(double timeS, string parent, string child, double x) =>
            Adapter.Transforms("/tf", isStatic: false)(Transform(timeS, parent, child, x, 0));

        public void Odometry(double timeS, string frame, double x) =>
            Adapter.Poses("/odom", PerceptionAdapter.OdometryType)(CdrCodec.Encode(new Odometry(
                new Header(Time.FromSeconds(timeS), frame),
                "base_link",
                new PoseWithCovariance(PoseMessage.Planar(x, 0, 0)),
                new TwistWithCovariance(default(Twist)))));

        public void Person(double timeS, string frame, double x)
        {
            var header = new Header(Time.FromSeconds(timeS), frame);
            Tracks(CdrCodec.Encode(new Detection3DArray(header, [Detection3D.Person(header, "1", x, 0)])));
        }

        private static byte[] Transform(double timeS, string parent, string child, double x, double yaw) =>
            CdrCodec.Encode(new TFMessage(
                [new(new(Time.FromSeconds(timeS), parent), child, new(new(x, 0, 0), Quaternion.FromYaw(yaw)))]));
    }
}
