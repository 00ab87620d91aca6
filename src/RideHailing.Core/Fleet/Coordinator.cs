using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;

namespace RideHailing.Core.Fleet;

/// <summary>
/// The coordinator as a state machine: time and messages in, messages out. It starts as a standby, and leads when it
/// has heard no leader for a while. Call <see cref="Tick"/> at least once a second, from one thread.
/// </summary>
internal sealed class Coordinator
{
    // It has no evidence of its own to send, and usually a cable, so it does most to bring a newcomer level.
    private const int CellsPerBatch = 768;

    private readonly Dispatcher dispatcher;
    private readonly PeriodicTrigger heartbeats = new(Duration.FromSeconds(1));
    private readonly PeriodicTrigger plans = new(Duration.FromSeconds(0.5));
    private readonly Dictionary<string, GoalOrder> unheard = [];
    private Authority? claim;
    private RosTime? standbySince;
    private long orders;

    /// <summary>Makes a standby coordinator.</summary>
    /// <param name="name">Its name in the fleet.</param>
    /// <param name="run">Different each time it starts.</param>
    /// <param name="campus">The map.</param>
    /// <param name="settings">The fleet's settings.</param>
    /// <param name="oracle">Replaces the expected-value planner's forecast, which makes it the oracle.</param>
    public Coordinator(
        string name, ulong run, CampusGraph campus, FleetSettings settings, OracleForecast? oracle = null)
    {
        Fleet = new FleetState(new Sender(name, run, campus.Fingerprint), campus, settings, CellsPerBatch);
        dispatcher = new Dispatcher(Fleet, oracle);
    }

    public FleetState Fleet { get; }

    /// <summary>The host sends these and empties the queue after each call.</summary>
    public Queue<FleetMessage> Outbox { get; } = [];

    public bool Leading => claim == Fleet.Authority;

    /// <inheritdoc cref="Dispatcher.Posts"/>
    public IEnumerable<NodeId>? Posts => dispatcher.Posts;

    /// <inheritdoc cref="Dispatcher.Fault"/>
    public string? PlannerFault => dispatcher.Fault;

    /// <summary>Leads from now on. A host that knows there is no other coordinator calls this first.</summary>
    public void TakeOver()
    {
        claim = new Authority(uint.CreateSaturating(Fleet.Authority.Term + 1L), Fleet.Self.Source);
        Fleet.Learn(claim.Value);
        standbySince = null;
        unheard.Clear();
        heartbeats.Hurry();
    }

    public void Receive(FleetMessage message, RosTime now) => Fleet.Receive(message, now);

    /// <summary>Closes or opens one directed link to shuttles. Returns false if too many are closed already.</summary>
    public bool SetClosed(LinkId link, bool closed)
    {
        var links = Fleet.Closures.Links.Where(other => other != link).Concat(closed ? [link] : []).ToList();
        if (links.Count > Closures.MaxLinks)
        {
            return false;
        }

        Fleet.Learn(new Closures(Fleet.Closures.Revision + 1, [.. links.OrderBy(other => other.Index)]));
        heartbeats.Hurry();
        return true;
    }

    public void Tick(RosTime now)
    {
        Fleet.ShareEvidence(null, Outbox, now);
        if (!Leading && LeaderIsSilent(now))
        {
            TakeOver();
        }

        if (!Leading)
        {
            return;
        }

        ForgetHeardOrders(now);
        if (heartbeats.Due(now))
        {
            Outbox.Enqueue(new Heartbeat(Fleet.Self, Fleet.Authority, Fleet.Closures));
            foreach (var order in unheard.Values)
            {
                Outbox.Enqueue(order with { ExpiresAt = now + GoalOrder.Life });
            }
        }

        if (plans.Due(now))
        {
            var changes = dispatcher.Plan(now, status => unheard.GetValueOrDefault(status.Sender.Name)?.Goal);
            foreach (var (shuttle, goal) in changes)
            {
                var expiresAt = now + GoalOrder.Life;
                unheard[shuttle] = new GoalOrder(Fleet.Self, Fleet.Authority, ++orders, shuttle, goal, expiresAt);
                Outbox.Enqueue(unheard[shuttle]);
            }
        }
    }

    private bool LeaderIsSilent(RosTime now)
    {
        standbySince = RosTime.Earlier(standbySince ?? now, now);
        var takeover = Fleet.Settings.Takeover;
        return now - standbySince >= takeover
            && (Fleet.LeaderHeardAt is not { } heardAt || (now - heardAt).Abs >= takeover);
    }

    private void ForgetHeardOrders(RosTime now)
    {
        for (var i = 0; unheard.Count > 0 && i < Fleet.Roster.Entries.Count; i++)
        {
            var entry = Fleet.Roster.Entries[i];
            var status = entry.Status;
            if (unheard.TryGetValue(status.Sender.Name, out var order)
                && (!status.Free || Fleet.Roster.IsStale(entry, now)
                    || (status.Authority == order.Authority && status.OrderNumber == order.Number)))
            {
                unheard.Remove(status.Sender.Name);
            }
        }
    }
}
