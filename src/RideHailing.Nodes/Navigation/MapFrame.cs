using RideHailing.Core.Campus;
using RideHailing.Ros.Messages;

namespace RideHailing.Nodes.Navigation;

/// <summary>The frame of the campus map.</summary>
internal sealed class MapFrame(string name)
{
    /// <summary>A zero stamp asks tf for its latest transform, so a goal holds however long the drive takes.</summary>
    public Header Header { get; } = new(default, name);

    public PoseStamped Stamp(Pose pose) => new(Header, PoseMessage.Planar(pose.Position.X, pose.Position.Y, pose.Yaw));
}
