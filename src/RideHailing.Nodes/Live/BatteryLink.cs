using RideHailing.Core.Charging;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Service;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Live;

/// <summary>
/// Feeds a shuttle's agent from its battery and plug, says what it wishes of a charger, and reports on both.
/// </summary>
internal sealed class BatteryLink
{
    private readonly RosNode node;
    private readonly ShuttleAgent agent;
    private readonly BatteryReader reader = new();
    private Publisher<ChargingMessage>? wishes;
    private bool givesNoLevel;

    public BatteryLink(RosNode node, ShuttleAgent agent, FleetLink link, Action act)
    {
        this.node = node;
        this.agent = agent;
        if (!agent.Fleet.Settings.Battery.Enabled)
        {
            return;
        }

        link.IfOffered("The battery is not read.", () =>
        {
            node.Subscribe<BatteryState>("battery_state", Qos.SensorData, state =>
            {
                var reading = reader.Read(state);
                givesNoLevel = double.IsNaN(reading.Level);
                if (node.Clock.IsRunning)
                {
                    agent.Battery.Read(reading, node.Clock.Now);
                }
            });
            node.Subscribe<BoolMessage>("plugged_in", Qos.SensorData, plugged =>
            {
                agent.Battery.SetPlugged(plugged.Data);
                act();
            });
            wishes = node.Advertise<ChargingMessage>("charging", Qos.LatchedLast);
        });
    }

    public Health Health => agent.Condition switch
    {
        _ when agent.AwaitsBattery => new(
            DiagnosticLevel.Warn, "It stands until its battery speaks, since it may be plugged in."),
        _ when givesNoLevel => new(
            DiagnosticLevel.Error, "Its BatteryState has neither a percentage nor a charge and a capacity."),
        { IsStale: true, Plugged: true } => new(
            DiagnosticLevel.Error,
            "Its battery is silent, and it may be plugged in, so it stands. Unplug it, then put it in service again."),
        { IsStale: true, Level: var level } => new(
            DiagnosticLevel.Error, $"Its battery is silent. Counting down with care, it has {level:P0} left."),
        { Wish: ChargeWish.Leave, Plugged: true } => new(
            DiagnosticLevel.Warn, "It waits to be unplugged. If it has been, put it in service again."),
        { DeadChargers: [var dead, ..] } => new(
            DiagnosticLevel.Warn, $"The charger at {CallWords.NameOf(agent.Fleet.Campus, dead)} gave it nothing."),
        { Errand: { Kind: ErrandKind.Charge, Node: null }, Plugged: false } => new(
            DiagnosticLevel.Error, "It must be charged where it stands, since it can reach no charger or depot."),
        { Level: { } level, FullRangeKm: var km } => new(
            level < agent.Fleet.Settings.Battery.Reserve ? DiagnosticLevel.Warn : DiagnosticLevel.Ok,
            $"It has {level:P0}, which is about {level * km:F0} km."),
        _ when agent.Fleet.Settings.Battery is { Enabled: true, RangeKm: > 0 } => new(
            DiagnosticLevel.Error,
            $"It will not charge: battery.range_km is set, and {node.Name.Resolve("battery_state")} is silent."),
        _ => new(DiagnosticLevel.Ok, "It knows of no battery."),
    };

    public void Tell(ShuttleCondition condition)
    {
        var charger = condition.Errand is { Kind: ErrandKind.Charge, Node: { } at } ? agent.Fleet.Campus[at] : null;
        wishes?.Publish(new(condition.Wish, charger is not null, charger?.MapId ?? 0, condition.Plugged));
    }
}
