using RideHailing.Core.Campus;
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
    private readonly Pacer heartbeats = new(1);
    private readonly Pacer plans = new(0.5);
    private readonly Dictionary<string, GoalOrder> unheard = [];
    private Authority? claim;
    private double? standbySinceS;
    private long orders;

    /// <summary>Makes a standby coordinator.</summary>
    /// <param name="name">Its name in the fleet.</param>
    /// <param name="run">Different each time it starts.</param>
    /// <param name="campus">The map.</param>
    /// <param name="settings">The fleet's settings.</param>
    /// <param name="oracle">Replaces the expected-value planner's forecast, which makes it the oracle.</param>
    public Coordinator(string name, ulong run, CampusGraph campus, FleetSettings settings, OracleForecast? oracle = null)
    {
        Picture = new FleetPicture(new Sender(name, run, campus.Fingerprint), campus, settings, CellsPerBatch);
        dispatcher = new Dispatcher(Picture, oracle);
    }

    public FleetPicture Picture { get; }

    /// <summary>The host sends these and empties the queue after each call.</summary>
    public Queue<FleetMessage> Outbox { get; } = [];

    public bool Leading => claim == Picture.Authority;

    /// <inheritdoc cref="Dispatcher.Posts"/>
    public IEnumerable<NodeId>? Posts => dispatcher.Posts;

    /// <inheritdoc cref="Dispatcher.Fault"/>
    public string? PlannerFault => dispatcher.Fault;

    /// <summary>Leads from now on. A host that knows there is no other coordinator calls this first.</summary>
    public void TakeOver()
    {
        claim = new Authority(uint.CreateSaturating(Picture.Authority.Term + 1L), Picture.Self.Source);
        Picture.Learn(claim.Value);
        standbySinceS = null;
        unheard.Clear();
        heartbeats.Hurry();
    }

    public void Receive(FleetMessage message, double nowS) => Picture.Receive(message, nowS);

    /// <summary>Closes or opens one directed link to shuttles. Returns false if too many are closed already.</summary>
    public bool SetClosed(LinkId link, bool closed)
    {
        var links = Picture.Closures.Links.Where(other => other != link).Concat(closed ? [link] : []).ToList();
        if (links.Count > Closures.MaxLinks)
        {
            return false;
        }

        Picture.Learn(new Closures(Picture.Closures.Revision + 1, [.. links.OrderBy(other => other.Index)]));
        heartbeats.Hurry();
        return true;
    }

    public void Tick(double nowS)
    {
        Picture.ShareEvidence(null, Outbox, nowS);
        if (!Leading && LeaderIsSilent(nowS))
        {
            TakeOver();
        }

        if (!Leading)
        {
            return;
        }

        ForgetHeardOrders(nowS);
        if (heartbeats.Due(nowS))
        {
            Outbox.Enqueue(new Heartbeat(Picture.Self, Picture.Authority, Picture.Closures));
            foreach (var order in unheard.Values)
            {
                Outbox.Enqueue(order with { ExpiresS = nowS + GoalOrder.LifeS });
            }
        }

        if (plans.Due(nowS))
        {
            var changes = dispatcher.Plan(nowS, status => unheard.GetValueOrDefault(status.Sender.Name)?.Goal);
            foreach (var (shuttle, goal) in changes)
            {
                var expiresS = nowS + GoalOrder.LifeS;
                unheard[shuttle] = new GoalOrder(Picture.Self, Picture.Authority, ++orders, shuttle, goal, expiresS);
                Outbox.Enqueue(unheard[shuttle]);
            }
        }
    }

    private bool LeaderIsSilent(double nowS)
    {
        standbySinceS = Math.Min(standbySinceS ?? nowS, nowS);
        var takeoverS = Picture.Settings.TakeoverS;
        return nowS - standbySinceS >= takeoverS
            && (Picture.LeaderHeardS is not { } heardS || Math.Abs(nowS - heardS) >= takeoverS);
    }

    private void ForgetHeardOrders(double nowS)
    {
        for (var i = 0; unheard.Count > 0 && i < Picture.Roster.Entries.Count; i++)
        {
            var entry = Picture.Roster.Entries[i];
            var status = entry.Status;
            if (unheard.TryGetValue(status.Sender.Name, out var order)
                && (!status.Free || Picture.Roster.IsStale(entry, nowS)
                    || (status.Authority == order.Authority && status.OrderNumber == order.Number)))
            {
                unheard.Remove(status.Sender.Name);
            }
        }
    }
}
