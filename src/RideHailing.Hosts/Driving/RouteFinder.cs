using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Planning;

namespace RideHailing.Hosts.Driving;

/// <summary>What a stand-in for Nav2 reads from the map: the way to a place, and how fast to drive.</summary>
/// <param name="campus">The map.</param>
/// <param name="atNodeM">A vehicle this near a node may leave it by any link.</param>
internal sealed class RouteFinder(CampusGraph campus, double atNodeM)
{
    private const double NearLinkM = 15;
    private const double OffRoadMps = 1;

    private readonly Router router = Router.ForShuttles(campus);
    private readonly MapMatcher locator = new(campus, atNodeM);

    /// <summary>The corners of the quickest way to the node nearest a place, or null if there is none.</summary>
    public List<Point>? WayTo(Point place, Pose from)
    {
        var end = campus.NodeIds.MinBy(node => locator.DistanceM(place, node));
        if (locator.Locate(from) is not var (next, on) || !router.From(next).Reaches(end))
        {
            return null;
        }

        List<Link> links = [.. on, .. router.From(next).LinksTo(end)];
        var drive = links.Count > 0 ? new Drive(0, GoalKind.Wait, links) : null;
        drive?.Follow(from, atNodeM);
        return drive?.Waypoints().ConvertAll(pose => pose.Position) ?? [campus[end].Position];
    }

    public double SpeedBetween(Point from, Point to)
    {
        var middle = new Pose((from + to) * 0.5, (to - from).Angle);
        var nearby = new List<Segment>();
        campus.Grid.Near(middle.Position, NearLinkM, nearby, []);
        return nearby.Where(segment => segment.Link.Drivable)
            .MinBy(segment => middle.Misfit(segment.Project(middle.Position).OffM, segment.Direction.Angle))
            ?.Link.Spec.SpeedMps ?? OffRoadMps;
    }
}
