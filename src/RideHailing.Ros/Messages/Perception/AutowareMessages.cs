using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages.Perception;

[RosMessage("autoware_perception_msgs/msg/TrackedObjects")]
internal sealed record TrackedObjects(Header Header, TrackedObject[] Objects);

[RosMessage("autoware_perception_msgs/msg/TrackedObject")]
internal sealed record TrackedObject(
    ObjectId ObjectId,
    float ExistenceProbability,
    ObjectClassification[] Classification,
    TrackedObjectKinematics Kinematics,
    Shape Shape)
{
    /// <summary>A certain pedestrian who faces the way they walk.</summary>
    public static TrackedObject Pedestrian(ulong id, double x, double y, double yaw, double speedMps) => new(
        new ObjectId([.. BitConverter.GetBytes(id), .. new byte[8]]),
        ExistenceProbability: 1,
        [new ObjectClassification(ObjectClassification.Pedestrian, 1)],
        new TrackedObjectKinematics(
            new PoseWithCovariance(PoseMessage.Planar(x, y, yaw)),
            new TwistWithCovariance(new Twist(new Vector3(speedMps, 0, 0), default)),
            new AccelWithCovariance(default, new double[36]),
            TrackedObjectKinematics.OrientationAvailable,
            IsStationary: speedMps == 0),
        new Shape(Shape.Cylinder, new Polygon([]), new Vector3(0.6, 0.6, 1.7)));
}

[RosMessage("unique_identifier_msgs/msg/UUID")]
internal sealed record ObjectId([FixedLength(16)] byte[] Uuid);

[RosMessage("autoware_perception_msgs/msg/ObjectClassification")]
internal readonly record struct ObjectClassification(byte Label, float Probability)
{
    public const byte Pedestrian = 7;
}

[RosMessage("autoware_perception_msgs/msg/TrackedObjectKinematics")]
internal sealed record TrackedObjectKinematics(
    PoseWithCovariance PoseWithCovariance,
    TwistWithCovariance TwistWithCovariance,
    AccelWithCovariance AccelerationWithCovariance,
    byte OrientationAvailability,
    bool IsStationary)
{
    public const byte OrientationAvailable = 2;
}

[RosMessage("autoware_perception_msgs/msg/Shape")]
internal sealed record Shape(byte Type, Polygon Footprint, Vector3 Dimensions)
{
    public const byte Cylinder = 1;
}

[RosMessage("geometry_msgs/msg/Accel")]
internal readonly record struct Accel(Vector3 Linear, Vector3 Angular);

[RosMessage("geometry_msgs/msg/AccelWithCovariance")]
internal sealed record AccelWithCovariance(Accel Accel, [FixedLength(36)] double[] Covariance);

[RosMessage("geometry_msgs/msg/Polygon")]
internal sealed record Polygon(Point32[] Points);

[RosMessage("geometry_msgs/msg/Point32")]
internal readonly record struct Point32(float X, float Y, float Z);
