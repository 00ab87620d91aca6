using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;

namespace RideHailing.Tests.Ros.Messages.Perception;

// The tracker types that the product only reads, field for field as in their .msg files. A ZED's nested boxes and
// skeletons are flattened, which changes nothing on the wire.
[RosMessage("people_msgs/msg/People")]
internal sealed record PeopleMessage(Header Header, PersonMessage[] People);

[RosMessage("people_msgs/msg/Person")]
internal sealed record PersonMessage(
    string Name, PointMessage Position, PointMessage Velocity, double Reliability, string[] Tagnames, string[] Tags);

[RosMessage("zed_msgs/msg/ObjectsStamped")]
internal sealed record ZedObjects<T>(Header Header, T[] Objects);

[RosMessage("zed_msgs/msg/Object")]
internal sealed record ZedObject(
    string Label,
    short LabelId,
    string Sublabel,
    float Confidence,
    [FixedLength(3)] float[] Position,
    [FixedLength(6)] float[] PositionCovariance,
    [FixedLength(3)] float[] Velocity,
    bool TrackingAvailable,
    sbyte TrackingState,
    sbyte ActionState,
    [FixedLength(8)] uint[] BoundingBox2D,
    [FixedLength(24)] float[] BoundingBox3D,
    [FixedLength(3)] float[] Dimensions3D,
    bool SkeletonAvailable,
    sbyte BodyFormat,
    [FixedLength(8)] float[] HeadBoundingBox2D,
    [FixedLength(24)] float[] HeadBoundingBox3D,
    [FixedLength(3)] float[] HeadPosition,
    [FixedLength(140)] float[] Skeleton2D,
    [FixedLength(210)] float[] Skeleton3D)
{
    public static ZedObject At(string label, short id, float x, float y) => new(
        label, id, "", 80, [x, y, 0], new float[6], [float.NaN, 0, 0], true, 1, 2, new uint[8], new float[24],
        new float[3], false, 0, new float[8], new float[24], new float[3], new float[140], new float[210]);
}

[RosMessage("zed_msgs/msg/Object")]
internal sealed record ZedObjectWithConfidences(ZedObject Body, [FixedLength(70)] float[] KeypointConfidence);

[RosMessage("autoware_auto_perception_msgs/msg/TrackedObjects")]
internal sealed record AutoObjects(Header Header, AutoObject[] Objects);

[RosMessage("autoware_auto_perception_msgs/msg/TrackedObject")]
internal sealed record AutoObject(
    ObjectId ObjectId,
    float ExistenceProbability,
    ObjectClassification[] Classification,
    PoseWithCovariance PoseWithCovariance,
    byte OrientationAvailability,
    TwistWithCovariance TwistWithCovariance,
    AccelWithCovariance AccelerationWithCovariance,
    bool IsStationary,
    Shape Shape);

[RosMessage("vision_msgs/msg/Detection3DArray")]
internal sealed record FoxyDetections(Header Header, FoxyDetection[] Detections);

[RosMessage("vision_msgs/msg/Detection3D")]
internal sealed record FoxyDetection(
    Header Header,
    ObjectHypothesisWithPose[] Results,
    BoundingBox3D Bbox,
    PointCloud SourceCloud,
    bool IsTracking,
    string TrackingId);

[RosMessage("sensor_msgs/msg/PointCloud2")]
internal sealed record PointCloud(
    Header Header,
    uint Height,
    uint Width,
    PointField[] Fields,
    bool IsBigendian,
    uint PointStep,
    uint RowStep,
    byte[] Data,
    bool IsDense);

[RosMessage("sensor_msgs/msg/PointField")]
internal sealed record PointField(string Name, uint Offset, byte Datatype, uint Count);
