using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages.Perception;

[RosMessage("vision_msgs/msg/Detection3DArray")]
internal sealed record Detection3DArray(Header Header, Detection3D[] Detections);

[RosMessage("vision_msgs/msg/Detection3D")]
internal sealed record Detection3D(Header Header, ObjectHypothesisWithPose[] Results, BoundingBox3D Bbox, string Id)
{
    /// <summary>A certain person standing on the ground. An empty id is a detection that is not tracked.</summary>
    public static Detection3D Person(Header header, string id, double x, double y)
    {
        var centre = new PoseMessage(new PointMessage(x, y, 0.85), Quaternion.Identity);
        var result = new ObjectHypothesisWithPose(new ObjectHypothesis("person", 1), new PoseWithCovariance(centre));
        return new Detection3D(header, [result], new BoundingBox3D(centre, new Vector3(0.6, 0.6, 1.7)), id);
    }
}

[RosMessage("vision_msgs/msg/ObjectHypothesisWithPose")]
internal sealed record ObjectHypothesisWithPose(ObjectHypothesis Hypothesis, PoseWithCovariance Pose);

[RosMessage("vision_msgs/msg/ObjectHypothesis")]
internal sealed record ObjectHypothesis(string ClassId, double Score);

[RosMessage("vision_msgs/msg/BoundingBox3D")]
internal readonly record struct BoundingBox3D(PoseMessage Center, Vector3 Size);
