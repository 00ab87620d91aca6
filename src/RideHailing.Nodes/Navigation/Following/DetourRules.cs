using RideHailing.Core.Campus;
using RideHailing.Core.Lanes;

namespace RideHailing.Nodes.Navigation.Following;

/// <summary>
/// Which of a planner's paths a shuttle may take. A planner knows nothing of one-way or closed streets, so a path that
/// leaves the street is refused, and the way round is found on the graph instead.
/// </summary>
internal static class DetourRules
{
    public const double WidestM = 12;

    private const double LongerByM = 30;
    private const double EndToleranceM = 2;
    private const double OwnStreetM = 3;

    public static bool Allow(IReadOnlyList<Pose> detour, Lane lane, int from, int to, CampusGraph campus, Router router)
    {
        if (detour.Count < 2 || detour[^1].Position.DistanceTo(lane[to].Pose.Position) > EndToleranceM)
        {
            return false;
        }

        var replaced = new Polyline(lane.Points.Take(from..(to + 1)).Select(point => point.Pose.Position));
        var path = new Polyline(detour.Select(pose => pose.Position));
        if (path.Length > replaced.Length + LongerByM)
        {
            return false;
        }

        var poses = Enumerable.Range(0, (int)path.Length + 1).Select(alongM => path.At(alongM));
        return poses.All(pose => replaced.Project(pose.Position).OffM is var offM
            && (offM <= OwnStreetM || (offM <= WidestM && IsLawful(pose, campus, router))));
    }

    /// <summary>Whether the nearest street may be driven in the direction of a pose, or the pose crosses it.</summary>
    public static bool IsLawful(Pose pose, CampusGraph campus, Router router)
    {
        var nearby = new List<Segment>();
        campus.Grid.Near(pose.Position, WidestM, nearby, []);
        var roads = nearby.Where(segment => segment.Link.Drivable).ToList();
        var nearestM = roads.Select(road => road.Project(pose.Position).OffM).DefaultIfEmpty().Min();
        return roads.Count == 0 || roads.Exists(road => road.Project(pose.Position).OffM <= nearestM + 1
            && router.Allows(road.Link) && road.Direction.Dot(Point.FromAngle(pose.Yaw)) > -0.5);
    }
}
