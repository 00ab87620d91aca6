using System.Collections.Concurrent;
using RideHailing.Core.Campus;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Dashboard.Page;

/// <summary>A vehicle that drives straight at each goal_pose, with a tracker that sees nobody.</summary>
internal sealed class Cart
{
    private const double SpeedMps = 4;

    private readonly CampusGraph campus;
    private readonly Publisher<Odometry> odometry;
    private readonly Publisher<TrackedObjects> tracks;
    private readonly ConcurrentQueue<int> visits = new();
    private Point position;
    private Point goal;
    private double yaw;
    private volatile bool tracking = true;

    public Cart(RosNode node, string shuttle, CampusGraph campus, Point start)
    {
        (this.campus, position, goal) = (campus, start, start);
        odometry = node.Advertise<Odometry>($"/{shuttle}/odom", Qos.SensorData);
        tracks = node.Advertise<TrackedObjects>($"/{shuttle}/tracks", Qos.SensorData);
        node.Subscribe<PoseStamped>($"/{shuttle}/goal_pose", Qos.Default, message =>
            goal = new Point(message.Pose.Position.X, message.Pose.Position.Y));
    }

    /// <summary>The map ids of the nodes that it has come to, in order. Any thread may read it.</summary>
    public int[] Visits => [.. visits];

    public void SilenceTracker() => tracking = false;

    public void Step(double nowS, double stepS)
    {
        if (position.DistanceTo(goal) is > 0.01 and var leftM)
        {
            yaw = (goal - position).Angle;
            position += (goal - position) * Math.Min(1, SpeedMps * stepS / leftM);
        }

        if (campus.Nodes.FirstOrDefault(node => node.Position.DistanceTo(position) < 12) is { } near
            && visits.LastOrDefault() != near.MapId)
        {
            visits.Enqueue(near.MapId);
        }

        var header = new Header(Time.FromSeconds(nowS), "map");
        var pose = new PoseWithCovariance(PoseMessage.Planar(position.X, position.Y, yaw));
        odometry.Publish(new Odometry(header, "base_link", pose, new(default(Twist))));
        if (tracking)
        {
            tracks.Publish(new TrackedObjects(header, []));
        }
    }
}
