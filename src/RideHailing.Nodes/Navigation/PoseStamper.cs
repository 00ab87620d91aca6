using RideHailing.Core.Campus;
using RideHailing.Ros.Messages;

namespace RideHailing.Nodes.Navigation;

/// <summary>Writes poses as messages in the frame of the campus map.</summary>
internal sealed class PoseStamper(string frame)
{
    /// <summary>A zero stamp asks tf for its latest transform, so a goal holds however long the drive takes.</summary>
    public Header Header { get; } = new(default, frame);

    public static Pose Flat(PoseMessage pose) => new(new(pose.Position.X, pose.Position.Y), pose.Orientation.Yaw);

    public PoseStamped Stamp(Pose pose) => new(Header, PoseMessage.Planar(pose.Position.X, pose.Position.Y, pose.Yaw));

    public PathMessage Stamp(IEnumerable<Pose> path) => new(Header, [.. path.Select(Stamp)]);
}
