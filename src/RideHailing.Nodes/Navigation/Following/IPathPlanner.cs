using RideHailing.Core.Campus;

namespace RideHailing.Nodes.Navigation.Following;

/// <summary>What a navigation stack knows of obstacles. Each answer comes once, later, on the node's thread.</summary>
internal interface IPathPlanner
{
    /// <summary>Whether there is anything to ask.</summary>
    bool IsReady { get; }

    /// <summary>How far from the vehicle it can tell free from occupied.</summary>
    double ReachM { get; }

    /// <summary>Whether the vehicle fits at every pose. Null if there was no answer.</summary>
    void Check(IEnumerable<Pose> poses, Point vehicle, Action<bool?> answer);

    /// <summary>
    /// A way from pose to pose. It is empty if the planner found none, and null if it gave no answer.
    /// </summary>
    void Plan(Pose from, Pose to, Action<Pose[]?> answer);

    /// <summary>
    /// Has it forget what its sensors saw, since what seems to block a place may have left long ago. Returns false,
    /// and does nothing, if that was lately tried for the same place.
    /// </summary>
    bool Forget(Point place);
}
