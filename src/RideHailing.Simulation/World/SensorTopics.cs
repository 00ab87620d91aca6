using RideHailing.Core.Campus;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Perception;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;

namespace RideHailing.Simulation.World;

/// <summary>What a simulated vehicle says on ROS, in its own namespace, live or into a bag.</summary>
internal static class SensorTopics
{
    public const string Tracks = ShuttleSensors.DefaultTracks;
    public const string Transforms = "tf";

    private static readonly PerceptionSettings Frames = new();

    public static Header InMap(double timeS) => new(Time.FromSeconds(timeS), Frames.MapFrame);

    public static TFMessage Place(Pose pose, double timeS)
    {
        var transform = new Transform(new(pose.Position.X, pose.Position.Y, 0), Quaternion.FromYaw(pose.Yaw));
        return new TFMessage([new TransformStamped(InMap(timeS), Frames.BaseFrame, transform)]);
    }

    /// <summary>The tracker's latest frame. Like the tracker, this type of message gives no velocities.</summary>
    public static Detection3DArray Detections(Tracker tracker, double timeS)
    {
        var header = InMap(timeS);
        var people = tracker.Tracks.ToArray()
            .Select(track => Detection3D.Person(header, $"{track.Id}", track.Position.X, track.Position.Y));
        return new Detection3DArray(header, [.. people]);
    }
}
