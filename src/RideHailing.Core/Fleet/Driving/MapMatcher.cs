using RideHailing.Core.Campus;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>Finds a pose on the graph.</summary>
internal sealed class MapMatcher(CampusGraph campus, double arrivalRadiusM)
{
    // The last is as far off the map as a shuttle may be and still take goals.
    private static readonly double[] SearchRadiiM = [15, 60, 200];

    // What is near is sought this much further out, so that it need not be sought again at each pose.
    private const double SlackM = 30;

    private readonly List<Segment> nearby = [];
    private readonly List<int> scratch = [];
    private readonly Vicinity vicinity = new(campus);
    private readonly List<NodeId> kerbsAround = [];
    private readonly List<NodeId> kerbs = [];
    private (Point Centre, double RangeM)? sought;
    private (Point Position, double RangeM)? kerbsFor;
    private (Pose Pose, Link? Link)? matched;

    /// <summary>The link that fits a pose best, by place and heading. Null far off the map.</summary>
    public Link? LinkUnder(Pose pose)
    {
        if (matched?.Pose != pose)
        {
            matched = (pose, Match(pose));
        }

        return matched.Value.Link;
    }

    /// <summary>For a vehicle that turns freely: the node that it is at, or else the next one on its link.</summary>
    public RouteStart? Locate(Pose pose)
    {
        if (LinkUnder(pose) is not { } link)
        {
            return null;
        }

        var nearer = DistanceM(pose.Position, link.To) < DistanceM(pose.Position, link.From) ? link.To : link.From;
        return DistanceM(pose.Position, nearer) <= arrivalRadiusM ? new(nearer, []) : new(link.To, [link]);
    }

    /// <summary>The nodes that shuttles serve within a range. The list is reused by the next call.</summary>
    public List<NodeId> KerbsNear(Point position, double rangeM)
    {
        if (kerbsFor == (position, rangeM))
        {
            return kerbs;
        }

        kerbsFor = (position, rangeM);
        if (sought is not var (centre, soughtM) || soughtM != rangeM || !(centre.DistanceTo(position) < SlackM))
        {
            SeekKerbs(position, rangeM);
        }

        kerbs.Clear();
        foreach (var node in kerbsAround)
        {
            if (DistanceM(position, node) <= rangeM)
            {
                kerbs.Add(node);
            }
        }

        return kerbs;
    }

    public double DistanceM(Point position, NodeId node) => position.DistanceTo(campus[node].Position);

    private Link? Match(Pose pose)
    {
        (Link? Link, double Misfit) best = default;
        for (var i = 0; i < SearchRadiiM.Length && best.Link is null; i++)
        {
            vicinity.Near(pose.Position, SearchRadiiM[i], nearby);
            foreach (var segment in nearby)
            {
                // A misfit is never less than the distance.
                var offM = segment.Project(pose.Position).OffM;
                if (segment.Link.Drivable && (best.Link is null || offM < best.Misfit)
                    && pose.Misfit(offM, segment.Yaw) is var misfit && (best.Link is null || misfit < best.Misfit))
                {
                    best = (segment.Link, misfit);
                }
            }
        }

        return best.Link;
    }

    private void SeekKerbs(Point position, double rangeM)
    {
        sought = (position, rangeM);
        kerbsAround.Clear();
        campus.Grid.Near(position, rangeM + SlackM, nearby, scratch);
        foreach (var segment in nearby)
        {
            var node = segment.Link.From;
            if (segment.StartM == 0 && campus.IsServed(node) && !kerbsAround.Contains(node))
            {
                kerbsAround.Add(node);
            }
        }
    }
}
