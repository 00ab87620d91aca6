using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Fleet;
using RideHailing.Core.Planning;
using RideHailing.Ros.Messages;

namespace RideHailing.Nodes.Live;

/// <summary>Draws the graph, the beliefs, the shuttles and their goals for RViz.</summary>
internal sealed class FleetMarkers(FleetState fleet, string frame)
{
    // The two directions of a path are drawn side by side, each this far to the right of its centre line.
    private const double LaneM = 1.5;
    private const double BusyPerMin = 2;

    private static readonly ColorRgba Grey = new(0.6f, 0.6f, 0.6f, 1);
    private static readonly ColorRgba White = new(1, 1, 1, 1);
    private static readonly ColorRgba Red = new(0.84f, 0.37f, 0, 1);
    private static readonly ColorRgba Amber = new(0.9f, 0.62f, 0, 0.7f);
    private static readonly ColorRgba Sky = new(0.34f, 0.71f, 0.91f, 1);
    private static readonly ColorRgba Green = new(0, 0.62f, 0.45f, 1);

    private readonly CampusGraph campus = fleet.Campus;

    public MarkerArray Draw(RosTime now)
    {
        var beliefs = fleet.BeliefsAt(now);
        var clear = Marker.Of(frame, "", 0, MarkerType.Arrow, 1, default) with { Action = MarkerAction.DeleteAll };
        return new MarkerArray([clear, .. Graph(), Flow(beliefs), .. Customers(beliefs), .. Shuttles(now)]);
    }

    private static PointMessage At(Point point, double z = 0) => new(point.X, point.Y, z);

    private static IEnumerable<PointMessage> Segments(Link link, double offsetM)
    {
        foreach (var (from, to) in link.Path.Points.Zip(link.Path.Points.Skip(1)))
        {
            var (sin, cos) = Math.SinCos((to - from).Angle);
            yield return new(from.X + (offsetM * sin), from.Y - (offsetM * cos), 0);
            yield return new(to.X + (offsetM * sin), to.Y - (offsetM * cos), 0);
        }
    }

    private IEnumerable<Marker> Graph()
    {
        yield return Marker.Of(frame, "graph", 0, MarkerType.LineList, 0.4, Grey) with
        {
            Points = [.. campus.Links.SelectMany(link => Segments(link, 0))],
        };
        yield return Marker.Of(frame, "graph", 1, MarkerType.SphereList, 3, Grey) with
        {
            Points = [.. campus.Nodes.Select(node => At(node.Position))],
        };
        if (fleet.Closures.Links.Count > 0)
        {
            yield return Marker.Of(frame, "closed", 0, MarkerType.LineList, 4, Red) with
            {
                Points = [.. fleet.Closures.Links.SelectMany(link => Segments(campus[link], LaneM))],
            };
        }
    }

    private Marker Flow(Beliefs beliefs)
    {
        var points = campus.Links.SelectMany(link => Segments(link, LaneM).Select(point => (link, point))).ToList();
        var colors = points.Select(each =>
            Sky with { A = (float)Math.Clamp(60 * beliefs.Link(each.link.Id).Mean / BusyPerMin, 0.05, 1) });
        return Marker.Of(frame, "flow", 0, MarkerType.LineList, 2, Sky) with
        {
            Points = [.. points.Select(each => each.point)],
            Colors = [.. colors],
        };
    }

    /// <summary>A disc's area is in proportion to the customers expected. Only the busiest nodes have one.</summary>
    private IEnumerable<Marker> Customers(Beliefs beliefs) => campus.Stops
        .Select(node => (node, count: beliefs.ExpectedCustomers(node, fleet.Settings.Planner.HorizonS)))
        .Where(each => each.count > 0).OrderByDescending(each => each.count).Take(100)
        .Select(each => Marker.Of(frame, "customers", each.node.Index, MarkerType.Cylinder, 1, Amber) with
        {
            Pose = new PoseMessage(At(campus[each.node].Position), Quaternion.Identity),
            Scale = new Vector3(8 * Math.Sqrt(each.count), 8 * Math.Sqrt(each.count), 0.2),
        });

    private IEnumerable<Marker> Shuttles(RosTime now)
    {
        foreach (var (id, entry) in fleet.Roster.Entries.Index())
        {
            if (entry.Status is not { Pose: { } pose } status)
            {
                continue;
            }

            var stale = fleet.Roster.IsStale(entry, now);
            var color = stale ? Grey : status.Goal?.Kind == GoalKind.Ride ? Green : White;
            yield return Marker.Of(frame, "shuttles", 2 * id, MarkerType.Arrow, 1, color) with
            {
                Pose = new PoseMessage(At(pose.Position, 2), Quaternion.FromYaw(pose.Yaw)),
                Scale = new Vector3(12, 4, 4),
            };
            yield return Marker.Of(frame, "shuttles", (2 * id) + 1, MarkerType.TextViewFacing, 8, color) with
            {
                Pose = new PoseMessage(At(pose.Position + new Point(0, 12), 2), Quaternion.Identity),
                Text = $"{status.Sender.Name}:{(stale ? "Stale" : status.Activity)}",
            };
            if (status.Goal is { } goal && !stale)
            {
                yield return Marker.Of(frame, "goals", id, MarkerType.LineStrip, 1, color) with
                {
                    Points = [At(pose.Position, 1), .. goal.Nodes.Select(node => At(campus[node].Position, 1))],
                };
            }
        }
    }
}
