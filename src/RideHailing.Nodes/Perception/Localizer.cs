using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Tf;

namespace RideHailing.Nodes.Perception;

/// <summary>
/// Places the shuttle and its sensors on the map. tf is believed first. A pose message in another frame than the
/// map's fills a gap in the tree; one in the map frame is a fix, which odometry carries forward until the next.
/// </summary>
internal sealed class Localizer(PerceptionSettings settings)
{
    private readonly string map = settings.MapFrame.TrimStart('/');
    private readonly string body = settings.BaseFrame.TrimStart('/');
    private readonly TransformBuffer tf = new();
    private readonly TransformHistory fixes = new();
    private readonly TransformHistory odometry = new();
    private readonly FrameNames names = new();
    private string fixedFrame = "";
    private string odometryChild = "";
    private (string Root, RigidTransform InMap)? anchor;
    private Action<PoseStream, Point, RosTime>? watcher;

    /// <summary>The stamp of the latest pose; null where the shuttle has only static transforms, or none.</summary>
    public long? LatestNs => tf.LatestNs(body) ?? fixes.Latest?.TimeNs;

    /// <summary>
    /// Tells of each pose of the shuttle's body as it arrives. The place of the odometry's frame is left out, since far
    /// from that frame's origin a slight correction moves it a long way.
    /// </summary>
    public void Watch(Action<PoseStream, Point, RosTime> see)
    {
        watcher = see;
        tf.Arrived = (parent, child, timeNs, pose) =>
        {
            if (child == body || (parent != map && tf.IsWithin(body, child)))
            {
                Tell(new(parent, child, TransformSource.Dynamic), timeNs, pose);
            }
        };
    }

    public void ReadTransforms(ReadOnlySpan<byte> message, TransformSource source) => tf.Read(message, source);

    /// <summary>Reads Odometry, which names the frame that it places, or PoseWithCovarianceStamped.</summary>
    public void ReadPose(ReadOnlySpan<byte> message, bool isOdometry)
    {
        var reader = new CdrReader(message);
        var (timeNs, parent) = names.ReadHeader(ref reader);
        var child = isOdometry && names.Read(ref reader) is { Length: > 0 } named ? named : body;
        var pose = RigidTransform.Read(ref reader)
            ?? throw new InvalidDataException("The pose holds NaN, or no rotation.");
        Tell(new(parent, child, TransformSource.Pose), timeNs, pose);
        if (parent != map)
        {
            tf.Set(parent, child, timeNs, pose, TransformSource.Pose);
            if (isOdometry)
            {
                odometryChild = child;
                odometry.Add(timeNs, pose);
            }
        }
        else if (fixes.Latest is null || child == fixedFrame || child == body)
        {
            fixes.Add(timeNs, pose);
            fixedFrame = child;
            anchor = null;
        }
    }

    /// <summary>The pose of a frame in the map, or null if it is not known for that moment.</summary>
    public RigidTransform? Place(string frame, long timeNs, long holdNs)
    {
        if (tf.Lookup(map, frame, timeNs, holdNs) is { } direct)
        {
            return direct;
        }

        // A localizer such as AMCL gives no new fix while the shuttle stands, so its age does not matter here.
        if (Anchor() is var (root, inMap) && tf.Lookup(root, frame, timeNs, holdNs) is { } local)
        {
            return inMap * local;
        }

        return fixes.At(timeNs, holdNs) * tf.Lookup(fixedFrame, frame, timeNs, holdNs);
    }

    public RigidTransform? PlaceShuttle(long timeNs, long holdNs) => Place(body, timeNs, holdNs);

    /// <summary>
    /// Where the localiser has the odometry's frame, which stays fixed to the ground when the localiser corrects
    /// itself.
    /// It is from tf, or else from an odometry topic. Null if there is none for that moment.
    /// </summary>
    public RigidTransform? PlaceOdometry(long timeNs, long holdNs) => OdometryFrame() is { } frame
        ? Place(frame, timeNs, holdNs)
        : odometry.Latest is null ? null
        : Place(odometryChild, timeNs, holdNs) * odometry.At(timeNs, holdNs: 0)?.Inverse;

    /// <summary>Whether an odometry topic that tf does not stand in for is about to reach a moment.</summary>
    public bool AwaitsOdometry(long timeNs) =>
        timeNs - odometry.Latest?.TimeNs is > 0 and < TransformHistory.JumpNs && OdometryFrame() is null;

    /// <summary>Whether a frame moves with the shuttle, and so is a sensor's own.</summary>
    public bool IsOnBoard(string frame) => tf.IsWithin(frame, body);

    /// <summary>Why a frame or the shuttle cannot be placed at a moment, and the mend.</summary>
    public string Explain(string frame, long timeNs)
    {
        if (frame.Length == 0)
        {
            return "their header has no frame_id. Have the tracker set it";
        }

        var lost = Connects(body) ? frame : body;
        if (Connects(lost))
        {
            var gapS = (timeNs - (LatestNs ?? timeNs)) / 1e9;
            return Math.Abs(gapS) > settings.MaxAgeS
                ? $"their stamp is {gapS:F1} s from the latest pose. Check that the pose is still published, and that "
                    + "every node uses one clock (use_sim_time)"
                : $"a transform between '{map}' and '{frame}' is older than pose.max_age_s. Publish it more often";
        }

        var root = tf.RootOf(lost);
        var cause = root == lost ? $"nothing places '{lost}'" : $"the tree above '{lost}' ends at '{root}'";
        return $"'{lost}' does not connect to '{map}': {cause}. Provide /tf and /tf_static or a pose in the map "
            + "frame (pose.topic), or set frames.map and frames.base";
    }

    private string? OdometryFrame()
    {
        if (tf.RootOf(body) != tf.RootOf(map))
        {
            return Anchor()?.Root;
        }

        // A frame such as base_footprint may move against base_link, and still goes with the shuttle.
        return tf.BetweenMoving(body, map) is { } frame && !frame.Contains("base", StringComparison.Ordinal)
            ? frame
            : null;
    }

    private bool Connects(string frame) =>
        tf.RootOf(frame) == tf.RootOf(map) || (fixes.Latest is not null && tf.RootOf(frame) == tf.RootOf(fixedFrame));

    /// <summary>Where the latest fix puts the odometry frame, if there is odometry and tf does not say.</summary>
    private (string Root, RigidTransform InMap)? Anchor()
    {
        if (fixes.Latest is not var (timeNs, fix) || tf.LatestNs(fixedFrame) is null)
        {
            return null;
        }

        var root = tf.RootOf(fixedFrame);
        if (anchor?.Root != root && tf.Lookup(root, fixedFrame, timeNs, long.MaxValue) is { } local)
        {
            anchor = (root, fix * local.Inverse);
        }

        return anchor;
    }

    private void Tell(PoseStream stream, long timeNs, RigidTransform pose) =>
        watcher?.Invoke(stream, new Point(pose.Translation.X, pose.Translation.Y), new RosTime(timeNs / 1e9));
}
