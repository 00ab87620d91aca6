using RideHailing.Core.Campus;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>Finds a pose on the graph.</summary>
internal sealed class MapMatcher(CampusGraph campus, double arrivalRadiusM)
{
    // The last is as far off the map as a shuttle may be and still take goals.
    private static readonly double[] SearchRadiiM = [15, 60, 200];

    private readonly List<Segment> nearby = [];
    private readonly List<int> scratch = [];
    private readonly List<NodeId> stops = [];

    /// <summary>The link that fits a pose best, by place and heading. Null far off the map.</summary>
    public Link? LinkUnder(Pose pose)
    {
        foreach (var radiusM in SearchRadiiM)
        {
            campus.Grid.Near(pose.Position, radiusM, nearby, scratch);
            var link = nearby.Where(segment => segment.Link.Drivable)
                .MinBy(segment => pose.Misfit(segment.Project(pose.Position).OffM, segment.Direction.Angle))?.Link;
            if (link is not null)
            {
                return link;
            }
        }

        return null;
    }

    /// <summary>For a vehicle that turns freely: the node that it is at, or else the next one on its link.</summary>
    public RouteStart? Locate(Pose pose)
    {
        if (LinkUnder(pose) is not { } link)
        {
            return null;
        }

        var nearer = new[] { link.From, link.To }.MinBy(end => DistanceM(pose.Position, end));
        return DistanceM(pose.Position, nearer) <= arrivalRadiusM ? new(nearer, []) : new(link.To, [link]);
    }

    /// <summary>The nodes that shuttles serve within a range. The list is reused by the next call.</summary>
    public List<NodeId> KerbsNear(Point position, double rangeM)
    {
        stops.Clear();
        campus.Grid.Near(position, rangeM, nearby, scratch);
        foreach (var segment in nearby)
        {
            var node = segment.Link.From;
            if (segment.StartM == 0 && campus.IsServed(node) && DistanceM(position, node) <= rangeM
                && !stops.Contains(node))
            {
                stops.Add(node);
            }
        }

        return stops;
    }

    public double DistanceM(Point position, NodeId node) => position.DistanceTo(campus[node].Position);
}
