using RideHailing.Core.Campus;

namespace RideHailing.Core.Lanes;

/// <summary>One pose of a <see cref="Lane"/>, and where it belongs on the graph.</summary>
/// <param name="Pose">Where the vehicle is to be.</param>
/// <param name="Link">The link that it is on.</param>
/// <param name="Turn">The turn that it is making at a node, if any.</param>
internal readonly record struct LanePoint(Pose Pose, Link Link, Turn? Turn = null)
{
    /// <summary>Whether a planner chose it, to get round an obstacle.</summary>
    public bool OnDetour { get; init; }
}
