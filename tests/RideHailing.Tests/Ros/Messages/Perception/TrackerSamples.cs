using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;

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
