using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Simulation.Runs;

/// <summary>Takes the nodes' messages to each other, in no time. Each may miss any listener.</summary>
/// <param name="shuttles">The fleet.</param>
/// <param name="lossShare">The chance of a miss.</param>
/// <param name="losses">Draws the misses.</param>
/// <param name="isShared">Whether the nodes share a <see cref="FleetKnowledge"/>, where statuses arrive anyway.</param>
internal sealed class FleetNetwork(ShuttleAgent[] shuttles, double lossShare, Random losses, bool isShared)
{
    private readonly Dictionary<string, ShuttleAgent> byName = shuttles.ToDictionary(each => each.Fleet.Self.Name);

    /// <summary>Raised for each message that a node sends, whether or not it arrives.</summary>
    public event Action<FleetMessage>? Sent;

    /// <summary>A call may pass from shuttle to shuttle, so such news is delivered until there is no more.</summary>
    public void Deliver(Coordinator? coordinator, RosTime now)
    {
        for (var toldOfCalls = true; toldOfCalls;)
        {
            toldOfCalls = coordinator is not null && Empty(coordinator.Outbox, coordinator, now);
            foreach (var shuttle in shuttles)
            {
                toldOfCalls |= shuttle.Outbox.Count > 0 && Empty(shuttle.Outbox, coordinator, now);
            }
        }
    }

    /// <summary>Returns whether any message was of calls.</summary>
    private bool Empty(Queue<FleetMessage> outbox, Coordinator? coordinator, RosTime now)
    {
        var toldOfCalls = false;
        while (outbox.TryDequeue(out var message))
        {
            Sent?.Invoke(message);
            toldOfCalls |= message is CallBatch;
            if (!isShared || message is not ShuttleStatus)
            {
                Broadcast(message, coordinator, now);
            }
        }

        return toldOfCalls;
    }

    private void Broadcast(FleetMessage message, Coordinator? coordinator, RosTime now)
    {
        ReadOnlySpan<ShuttleAgent> listeners = message switch
        {
            ShuttlePlan => [],
            GoalOrder order => [byName[order.Shuttle]],
            _ => shuttles,
        };
        foreach (var listener in listeners)
        {
            if (Arrives())
            {
                listener.Receive(message, now);
            }
        }

        if (Arrives())
        {
            coordinator?.Receive(message, now);
        }
    }

    private bool Arrives() => lossShare == 0 || losses.NextDouble() >= lossShare;
}
