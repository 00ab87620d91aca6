using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages;

// Point and Pose carry a suffix because plain geometry types of those names are common.
[RosMessage("geometry_msgs/msg/Point")]
internal readonly record struct PointMessage(double X, double Y, double Z);

[RosMessage("geometry_msgs/msg/Vector3")]
internal readonly record struct Vector3(double X, double Y, double Z);

[RosMessage("geometry_msgs/msg/Quaternion")]
internal readonly record struct Quaternion(double X, double Y, double Z, double W)
{
    public static Quaternion Identity => new(0, 0, 0, 1);

    /// <summary>The heading of the turned x axis, in radians anticlockwise from +x.</summary>
    public double Yaw => Math.Atan2(2 * ((W * Z) + (X * Y)), (W * W) + (X * X) - (Y * Y) - (Z * Z));

    public static Quaternion FromYaw(double yaw) => new(0, 0, Math.Sin(yaw / 2), Math.Cos(yaw / 2));
}

[RosMessage("geometry_msgs/msg/Pose")]
internal readonly record struct PoseMessage(PointMessage Position, Quaternion Orientation)
{
    public static PoseMessage Planar(double x, double y, double yaw) => new(new(x, y, 0), Quaternion.FromYaw(yaw));
}

[RosMessage("geometry_msgs/msg/PoseStamped")]
internal sealed record PoseStamped(Header Header, PoseMessage Pose);

[RosMessage("geometry_msgs/msg/PoseWithCovariance")]
internal sealed record PoseWithCovariance(PoseMessage Pose, [FixedLength(36)] double[] Covariance)
{
    public PoseWithCovariance(PoseMessage pose)
        : this(pose, new double[36])
    {
    }
}

[RosMessage("geometry_msgs/msg/PoseWithCovarianceStamped")]
internal sealed record PoseWithCovarianceStamped(Header Header, PoseWithCovariance Pose);

[RosMessage("geometry_msgs/msg/Twist")]
internal readonly record struct Twist(Vector3 Linear, Vector3 Angular);

[RosMessage("geometry_msgs/msg/TwistWithCovariance")]
internal sealed record TwistWithCovariance(Twist Twist, [FixedLength(36)] double[] Covariance)
{
    public TwistWithCovariance(Twist twist)
        : this(twist, new double[36])
    {
    }
}

[RosMessage("geometry_msgs/msg/Transform")]
internal readonly record struct Transform(Vector3 Translation, Quaternion Rotation);

[RosMessage("geometry_msgs/msg/TransformStamped")]
internal sealed record TransformStamped(Header Header, string ChildFrameId, Transform Transform);

[RosMessage("tf2_msgs/msg/TFMessage")]
internal sealed record TFMessage(TransformStamped[] Transforms);

[RosMessage("nav_msgs/msg/Odometry")]
internal sealed record Odometry(Header Header, string ChildFrameId, PoseWithCovariance Pose, TwistWithCovariance Twist);
