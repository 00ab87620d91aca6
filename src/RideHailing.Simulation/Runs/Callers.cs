using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Rides;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Runs;

/// <summary>
/// The customers who call. Each calls once, from their stop, and walks if the answer is no. The rest stay until a
/// shuttle comes for them.
/// </summary>
internal sealed class Callers(Crowd crowd)
{
    private readonly HashSet<int> called = [];
    private readonly Dictionary<RideId, Crowd.Presence> asking = [];
    private readonly Dictionary<RideId, Person> waiting = [];
    private int late;

    /// <summary>Those who were promised a pick-up, and had it late or had not had it by the end.</summary>
    public int BrokenPickups(CallDesk? desk, RosTime now) => late
        + waiting.Keys.Count(id => desk?.Book.Find(id) is not { HasEnded: false } call || call.Terms.PickUpBy < now);

    /// <summary>Returns whether a call was made. None can be while the coordinator is down.</summary>
    public bool Call(Crowd.Presence customer, Coordinator? coordinator, RosTime now)
    {
        if (!called.Add(customer.Number) || coordinator is null)
        {
            return false;
        }

        var call = coordinator.Desk.Ask(customer.Person.Origin, customer.Person.Destination, Party.One, 0, now);
        asking[call.Id] = customer;
        coordinator.Desk.Send(coordinator.Outbox, now);
        return true;
    }

    public void HearAnswers(CallDesk? desk)
    {
        foreach (var (id, customer) in asking)
        {
            var call = desk?.Book.Find(id);
            if (call is { Promised: true, HasEnded: false })
            {
                waiting[id] = customer.Person;
                crowd.Remove(customer.Number);
            }

            _ = call is not { Promised: false, HasEnded: false } && asking.Remove(id);
        }
    }

    /// <summary>Whoever gets on a shuttle that stands at a caller's stop.</summary>
    public Person? Meet(ShuttleAgent shuttle, RosTime now, Duration step)
    {
        if (shuttle.Awaited is not { } ride || asking.ContainsKey(ride.Id))
        {
            return null;
        }

        shuttle.Meet(waiting.Remove(ride.Id, out var caller), now);
        late += caller is not null && now > ride.PickUpBy + (2 * step) ? 1 : 0;
        return caller;
    }
}
