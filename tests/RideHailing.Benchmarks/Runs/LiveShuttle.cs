using RideHailing.Benchmarks.Workloads;
using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Simulation.World;

namespace RideHailing.Benchmarks.Runs;

/// <summary>A shuttle node's process, the sensors that feed it where it stands, and what is heard of it.</summary>
internal sealed class LiveShuttle(RosNode rig, string name, Point place, NodeProcess process)
{
    private readonly Publisher<TFMessage> transforms = rig.Advertise<TFMessage>($"/{name}/tf", Qos.SensorData);
    private readonly IPublisher tracks = rig.Advertise($"/{name}/tracks", BusyCrossing.Type, Qos.SensorData);
    private readonly Publisher<BatteryState> battery =
        rig.Advertise<BatteryState>($"/{name}/battery_state", Qos.SensorData);

    private readonly double startedS = rig.Clock.Steady.Seconds;
    private double heardS;

    public NodeProcess Process => process;

    /// <summary>From the start of its process until a peer heard it say where it is.</summary>
    public double? ReadyS { get; private set; }

    public Point Place => place;

    /// <summary>What it has sent on the fleet's topics, serialized.</summary>
    public long SentBytes { get; set; }

    public bool HasHadGoal { get; private set; }

    public double LongestSilenceS { get; set; }

    public void Sense(byte[] frame, double timeS)
    {
        transforms.Publish(SensorTopics.Place(new Pose(place, 0), timeS));
        tracks.Publish(frame);
    }

    /// <summary>Says that its battery is nearly full, and is discharging.</summary>
    public void ReadBattery(double timeS) => battery.Publish(new BatteryState(
        new Header(Time.FromSeconds(timeS), ""), 48, 20, -5, 90, 100, 100, 0.9f, 2, 0, 0, true, [], [], "", ""));

    public void Hear(ShuttleStatusMessage status)
    {
        var nowS = rig.Clock.Steady.Seconds;
        ReadyS ??= status.Activity == Activity.Unlocated ? null : nowS - startedS;
        HasHadGoal |= status.OrderNumber > 0;
        (LongestSilenceS, heardS) = (Math.Max(LongestSilenceS, nowS - heardS), nowS);
    }
}
