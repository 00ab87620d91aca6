using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Service;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Simulation.World;

namespace RideHailing.Hosts.Demo;

/// <summary>One of the simulator's batteries on ROS. It is plugged in and unplugged when its shuttle asks.</summary>
internal sealed class VehicleBattery
{
    private readonly ChargingYard yard;
    private readonly int number;
    private readonly Publisher<BatteryState> states;
    private ShuttleCondition asks;

    /// <param name="node">In the shuttle's namespace.</param>
    /// <param name="campus">Where the chargers are.</param>
    /// <param name="yard">The whole fleet's batteries.</param>
    /// <param name="number">Which of them this is.</param>
    public VehicleBattery(RosNode node, CampusGraph campus, ChargingYard yard, int number)
    {
        this.yard = yard;
        this.number = number;
        asks = new ShuttleCondition(new Sender(node.Name.Namespace, 0, 0), 0, default);
        states = node.Advertise<BatteryState>("battery_state", Qos.Default);
        node.Subscribe<ChargingMessage>("charging", Qos.Default, message => asks = asks with
        {
            Wish = message.Wish,
            Errand = new Errand(ErrandKind.Charge, message.HasCharger ? campus.FindNode(message.Charger) : null),
        });
    }

    public bool IsFlat => yard.IsFlat(number);

    public void Step(Pose pose, double drivenM, double stepS, double nowS)
    {
        const float Unknown = float.NaN;
        var heard = drivenM > 0 ? asks with { Wish = ChargeWish.Leave } : asks;
        var reading = yard.Step(number, heard, new PointVehicle(pose), drivenM, stepS, nowS);
        states.Publish(new BatteryState(
            SensorTopics.InMap(nowS), Unknown, Unknown, Unknown, Unknown, Unknown, Unknown, (float)reading.Level,
            (byte)reading.Status, PowerSupplyHealth: 0, PowerSupplyTechnology: 0, Present: true, [], [], "", ""));
    }
}
