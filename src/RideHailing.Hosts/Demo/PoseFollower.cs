using RideHailing.Core.Campus;
using RideHailing.Hosts.Driving;

namespace RideHailing.Hosts.Demo;

/// <summary>Stands in for Nav2: it drives straight from pose to pose, at the speed of the link beneath it.</summary>
internal sealed class PoseFollower(CampusGraph campus, Pose start)
{
    private const double AtNodeM = 0.5;

    private readonly RouteFinder ways = new(campus, AtNodeM);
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
            stretches.Enqueue((place, ways.SpeedBetween(from, place)));
            from = place;
        }
    }

    /// <summary>Takes the quickest way to the node nearest a place. Returns false if there is none.</summary>
    public bool DriveTo(Point place)
    {
        if (ways.WayTo(place, Pose) is not { } corners)
        {
            return false;
        }

        DriveThrough(corners);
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
}
