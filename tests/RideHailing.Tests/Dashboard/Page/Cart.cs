using System.Collections.Concurrent;
using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Dashboard.Page;

/// <summary>A vehicle that drives straight at each goal_pose, with a tracker that sees nobody.</summary>
internal sealed class Cart
{
    private const double SpeedMps = 4;

    // A full battery holds 100 kWh and goes 100 km, so that a short drive shows in a figure.
    private const float Volts = 500;
    private const float AmpereHours = 200;
    private const double RangeM = 100_000;
    private const double FullInS = 100;

    private readonly CampusGraph campus;
    private readonly Publisher<Odometry> odometry;
    private readonly Publisher<TrackedObjects> tracks;
    private readonly ConcurrentQueue<int> visits = new();
    private readonly Publisher<BatteryState> battery;
    private double level = double.NaN;
    private bool plugged;
    private Point position;
    private Point goal;
    private double yaw;
    private volatile bool tracking = true;

    public Cart(RosNode node, string shuttle, CampusGraph campus, Point start)
    {
        (this.campus, position, goal) = (campus, start, start);
        odometry = node.Advertise<Odometry>($"/{shuttle}/odom", Qos.SensorData);
        tracks = node.Advertise<TrackedObjects>($"/{shuttle}/tracks", Qos.SensorData);
        battery = node.Advertise<BatteryState>($"/{shuttle}/battery_state", Qos.SensorData);
        node.Subscribe<ChargingMessage>($"/{shuttle}/charging", Qos.Default, message =>
            plugged = message.Wish == ChargeWish.Charge);
        node.Subscribe<PoseStamped>($"/{shuttle}/goal_pose", Qos.Default, message =>
            goal = new Point(message.Pose.Position.X, message.Pose.Position.Y));
    }

    /// <summary>The map ids of the nodes that it has come to, in order. Any thread may read it.</summary>
    public int[] Visits => [.. visits];

    public double DrivenM { get; private set; }

    public double UsedKwh => DrivenM / RangeM * Volts * AmpereHours / 1000;

    /// <summary>With false it is plugged in when it asks, but fills a thousand times as slowly.</summary>
    public bool Charges { get; set; } = true;

    /// <summary>Until this is called, it says nothing of a battery.</summary>
    public void FitBattery(double share) => level = share;

    public void SilenceTracker() => tracking = false;

    public void Step(double nowS, double stepS)
    {
        if (position.DistanceTo(goal) is > 0.01 and var leftM)
        {
            yaw = (goal - position).Angle;
            var stepM = Math.Min(leftM, SpeedMps * stepS);
            position += (goal - position) * (stepM / leftM);
            DrivenM += stepM;
            Drain(stepM / RangeM);
        }

        Drain(plugged ? -stepS / FullInS / (Charges ? 1 : 1000) : 0);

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

        if (double.IsFinite(level))
        {
            var status = (byte)(plugged ? PowerStatus.Charging : PowerStatus.Discharging);
            battery.Publish(new BatteryState(
                header, Volts, 0, 0, float.NaN, AmpereHours, AmpereHours, (float)level, status,
                0, 0, true, [], [], "", ""));
        }
    }

    private void Drain(double share)
    {
        if (double.IsFinite(level))
        {
            level = Math.Clamp(level - share, 0, 1);
        }
    }
}
