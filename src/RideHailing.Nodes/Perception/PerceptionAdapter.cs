using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Sensing;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Ros.Tf;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Perception;

/// <summary>
/// Turns one shuttle's serialized tracks, transforms and poses into its pose and track frames in the map frame, for
/// the live node and for replay alike. Its times are header stamps. A bad message is dropped with a warning, never
/// thrown. Once it is warm, it allocates nothing.
/// </summary>
/// <param name="campus">The map, if there is one to check the pose against.</param>
/// <param name="settings">The frames, classes and sensors.</param>
/// <param name="sensing">The range of a sensor that has none of its own, and the longest gap between messages.</param>
/// <param name="locate">Given each new pose of the shuttle, with its time in seconds.</param>
/// <param name="observe">Given each frame of tracks.</param>
/// <param name="warn">Told of trouble, sparingly.</param>
internal sealed class PerceptionAdapter(
    CampusGraph? campus,
    PerceptionSettings settings,
    SensorSettings sensing,
    Action<double, Pose> locate,
    Action<TrackFrame> observe,
    Action<string> warn)
{
    public const string TfType = "tf2_msgs/msg/TFMessage";
    public const string OdometryType = "nav_msgs/msg/Odometry";
    public const string PoseType = "geometry_msgs/msg/PoseWithCovarianceStamped";

    private readonly Localizer localizer = new(settings);
    private readonly MapWatch? mapWatch = campus is null ? null : new(campus, warn);
    private readonly List<TrackInput> inputs = [];
    private readonly List<DebouncedWarning> unreadable = [];
    private long? locatedNs;

    public static IReadOnlyCollection<string> TrackTypes => TrackerReader.Types;

    /// <summary>Told of the people who are in no frame that is passed on.</summary>
    public PeopleRegister People { get; init; } = new();

    public IReadOnlyList<TrackInput> Inputs => inputs;

    /// <summary>What is wrong now, for diagnostics. A silent topic is for the host to notice, by its clock.</summary>
    public IEnumerable<string> Problems => inputs.Select(input => input.Problem)
        .Concat(unreadable.Select(complaint => complaint.Text))
        .Append(mapWatch?.Problem)
        .OfType<string>();

    /// <summary>The handler of a track topic.</summary>
    /// <param name="sensor">Its place among the shuttle's track topics, from 0.</param>
    /// <param name="topic">Its name, for warnings.</param>
    /// <param name="type">One of <see cref="TrackTypes"/>.</param>
    public MessageHandler Tracks(int sensor, string topic, string type)
    {
        inputs.Add(new TrackInput((sensor, topic, type), settings, sensing, localizer, People, observe, warn));
        return Guarded(topic, inputs[^1].Read);
    }

    /// <inheritdoc cref="Localizer.Watch"/>
    public void WatchPoses(Action<PoseStream, Point, RosTime> see) => localizer.Watch(see);

    /// <summary>The handler of /tf or /tf_static.</summary>
    public MessageHandler Transforms(string topic, bool isStatic) => Guarded(
        topic,
        message => localizer.ReadTransforms(message, isStatic ? TransformSource.Static : TransformSource.Dynamic));

    /// <summary>The handler of a topic of <see cref="OdometryType"/> or <see cref="PoseType"/>.</summary>
    public MessageHandler Poses(string topic, string type) =>
        Guarded(topic, message => localizer.ReadPose(message, type == OdometryType));

    /// <summary>Ends a recording: frames stop waiting for transforms.</summary>
    public void Finish() => inputs.ForEach(input => input.Finish());

    private MessageHandler Guarded(string topic, MessageHandler read)
    {
        var complaint = new DebouncedWarning(warn, 0);
        unreadable.Add(complaint);
        return message =>
        {
            try
            {
                read(message);
                complaint.End();
            }
            catch (InvalidDataException error)
            {
                complaint.Raise(0, $"{topic}: messages that cannot be read are being dropped. {error.Message}");
                return;
            }

            PassOn();
        };
    }

    private void PassOn()
    {
        // A sensor on a pole has static transforms only, and its tracks are then the one clock.
        var timeNs = localizer.LatestNs ?? (inputs.Count > 0 ? inputs[0].LatestNs : 0);
        if (timeNs != locatedNs && localizer.PlaceShuttle(timeNs, (long)(settings.MaxAgeS * 1e9)) is { } placed)
        {
            locatedNs = timeNs;
            var pose = new Pose(new Point(placed.Translation.X, placed.Translation.Y), placed.Rotation.Yaw);
            mapWatch?.Check(timeNs / 1e9, pose.Position);
            locate(timeNs / 1e9, pose);
        }

        foreach (var input in inputs)
        {
            input.Release();
        }
    }
}
