using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Planning;

namespace RideHailing.Simulation.Demo;

/// <summary>Stands in for Nav2: it drives straight from pose to pose, at the speed of the link beneath it.</summary>
internal sealed class Autopilot(CampusGraph campus, Router router, Pose start)
{
    private const double AtNodeM = 0.5;
    private const double NearLinkM = 15;
    private const double OffRoadMps = 1;

    private readonly Locator locator = new(campus, AtNodeM);
    private readonly Queue<(Point End, double SpeedMps)> stretches = [];

    public Pose Pose { get; private set; } = start;

    public int PosesLeft => stretches.Count;

    public double LeftM => new Polyline([Pose.Position, .. stretches.Select(stretch => stretch.End)]).Length;

    public void DriveThrough(IEnumerable<Point> places)
    {
        stretches.Clear();
        var from = Pose.Position;
        foreach (var place in places)
        {
            stretches.Enqueue((place, SpeedBetween(from, place)));
            from = place;
        }
    }

    /// <summary>Takes the quickest way to the node nearest a place. Returns false if there is none.</summary>
    public bool DriveTo(Point place)
    {
        var end = campus.NodeIds.MinBy(node => locator.DistanceM(place, node));
        if (locator.Locate(Pose) is not var (next, on) || !router.From(next).Reaches(end))
        {
            return false;
        }

        List<Link> links = [.. new[] { on }.OfType<Link>(), .. router.From(next).LinksTo(end)];
        var drive = links.Count > 0 ? new Drive(0, GoalKind.Wait, links) : null;
        drive?.Follow(Pose, AtNodeM);
        DriveThrough(drive?.Waypoints().Select(pose => pose.Position) ?? [campus[end].Position]);
        return true;
    }

    public void Move(double stepS)
    {
        while (stepS > 0 && stretches.TryPeek(out var stretch))
        {
            var way = stretch.End - Pose.Position;
            var neededS = way.Length / stretch.SpeedMps;
            var place = neededS <= stepS ? stretches.Dequeue().End : Pose.Position + (way * (stepS / neededS));
            Pose = new Pose(place, neededS > 0 ? way.Angle : Pose.Yaw);
            stepS -= neededS;
        }
    }

    private double SpeedBetween(Point from, Point to)
    {
        var middle = new Pose((from + to) * 0.5, (to - from).Angle);
        var nearby = new List<Segment>();
        campus.Grid.Near(middle.Position, NearLinkM, nearby, []);
        return nearby.Where(segment => segment.Link.Drivable)
            .MinBy(segment => Locator.Misfit(middle, segment.Project(middle.Position).OffM, segment.Direction.Angle))
            ?.Link.Spec.SpeedMps ?? OffRoadMps;
    }
}
