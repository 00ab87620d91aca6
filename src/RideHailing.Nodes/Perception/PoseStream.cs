using RideHailing.Ros.Tf;

namespace RideHailing.Nodes.Perception;

/// <summary>
/// One input that says where the shuttle is. The default stands for the pose that they give together.
/// </summary>
internal readonly record struct PoseStream(string Parent, string Child, TransformSource Source);
