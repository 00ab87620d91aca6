using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Journal;
using RideHailing.Core.Planning;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet;

/// <summary>
/// The coordinator as a state machine: time and messages in, messages out. It starts as a standby, and leads when it
/// has heard no leader for a while. It steps down if most shuttles ignore its orders. Call <see cref="Tick"/> at least
/// once a second, from one thread.
/// </summary>
internal sealed class Coordinator
{
    private static readonly Duration Rest = Duration.FromSeconds(120);

    private readonly Dispatcher dispatcher;
    private readonly PeriodicTrigger heartbeats = new(Duration.FromSeconds(1));
    private readonly PeriodicTrigger plans = new(Duration.FromSeconds(0.5));
    private readonly OrderBook book;
    private Func<ShuttleStatus, Goal?>? underWay;
    private Authority? claim;
    private RosTime? standbySince;
    private RosTime? steppedDownAt;
    private long orders;
    private long rolls;

    /// <summary>Makes a standby coordinator.</summary>
    /// <param name="name">Its name in the fleet.</param>
    /// <param name="run">Different each time it starts.</param>
    /// <param name="campus">The map.</param>
    /// <param name="settings">The fleet's settings.</param>
    /// <param name="oracle">Replaces the expected-value planner's forecast, which makes it the oracle.</param>
    /// <param name="shared">What it holds in common with simulated peers, if anything.</param>
    public Coordinator(
        string name,
        ulong run,
        CampusGraph campus,
        FleetSettings settings,
        OracleForecast? oracle = null,
        FleetKnowledge? shared = null)
    {
        Fleet = new FleetState(new Sender(name, run, campus.Fingerprint), campus, settings, isShuttle: false, shared);
        book = new OrderBook(Fleet.Roster);
        Desk = new CallDesk(Fleet);
        dispatcher = new Dispatcher(Fleet, oracle, Desk.Book);
    }

    public FleetState Fleet { get; }

    /// <summary>After a call or a cancellation, have it <see cref="CallDesk.Send"/> to the outbox.</summary>
    public CallDesk Desk { get; }

    /// <summary>The host sends these and empties the queue after each call.</summary>
    public Queue<FleetMessage> Outbox { get; } = [];

    public bool Leading => claim == Fleet.Authority;

    /// <summary>Whether it has lately given up the lead because its orders took no effect, and nobody has it.</summary>
    public bool HasSteppedDown => steppedDownAt is not null;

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
        book.Clear();
        heartbeats.Hurry();
    }

    public void Receive(FleetMessage message, RosTime now)
    {
        switch (Fleet.Receive(message, now) ? message : null)
        {
            case ShuttlePlan plan:
                Desk.Plans.Hear(plan, now);
                break;
            case CallBatch batch:
                Desk.Hear(batch, now);
                break;
        }
    }

    /// <summary>Whether a free shuttle has for too long confirmed none of this leader's orders.</summary>
    public bool IsIgnoredBy(string shuttle, RosTime now) => Leading && book.IsIgnoredBy(shuttle, now);

    /// <summary>Null on standby. A host whose links may work one way only sends it each second.</summary>
    public RollCall? CallRoll(RosTime now) => !Leading ? null : new(
        Fleet.Self,
        Fleet.Authority,
        ++rolls,
        [
            .. Fleet.Roster.Entries.Where(entry => !Fleet.Roster.IsStale(entry, now))
                .Select(entry => entry.Status.Sender.Name)
                .Where(name => book.Unconfirmed(name, now) <= Fleet.Settings.Lease).Select(RollCall.TagOf),
        ]);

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

    /// <summary>Closes a street, or changes until when. Returns false if too many links are closed already.</summary>
    /// <param name="name">What it is known by.</param>
    /// <param name="links">Those that are closed for another reason stay so when it opens.</param>
    /// <param name="until">The date at which it opens by itself.</param>
    /// <param name="now">The time.</param>
    public bool CloseStreet(string name, IReadOnlyList<LinkId> links, RosTime? until, RosTime now)
    {
        if (Fleet.Closures.Links.Union(links).Count() > Closures.MaxLinks)
        {
            return false;
        }

        var byHand = Fleet.Closures.Links.Except(Fleet.Directives.Streets.SelectMany(street => street.Links));
        var order = Fleet.Directives.Draft(DirectiveKind.Street, name, Fleet.Clock.DateOf(now));
        Fleet.Give(order with { Links = [.. links.Except(byHand)], Until = until });
        links.Except(Fleet.Closures.Links).ToList().ForEach(link => SetClosed(link, closed: true));
        return true;
    }

    /// <summary>Opens those of a closed street's links that no other closed street has.</summary>
    public void OpenStreet(Directive street, RosTime now)
    {
        Fleet.Give(Fleet.Directives.Draft(DirectiveKind.Street, street.Name, Fleet.Clock.DateOf(now)));
        street.Links.Except(Fleet.Directives.Streets.SelectMany(other => other.Links)).ToList()
            .ForEach(link => SetClosed(link, closed: false));
    }

    public void Tick(RosTime now)
    {
        Fleet.ShareEvidence(null, Outbox, now);
        Desk.Tick(Leading, Outbox, now);
        Fleet.ShareRecords(Outbox, now);
        if (!Leading && !IsResting(now) && LeaderIsSilent(now))
        {
            TakeOver();
        }

        if (!Leading)
        {
            return;
        }

        if (Fleet.Directives.All.Count > 0)
        {
            OpenStreetsThatAreDue(now);
        }

        book.Settle(now);
        if (book.IsMostlyIgnored(now))
        {
            StepDown(now);
            return;
        }

        var expiresAt = Fleet.Clock.DateOf(now) + GoalOrder.Life;
        if (heartbeats.Due(now))
        {
            Outbox.Enqueue(new Heartbeat(Fleet.Self, Fleet.Authority, Fleet.Closures));
            foreach (var order in book.Orders)
            {
                Outbox.Enqueue(order with { ExpiresAt = expiresAt });
            }
        }

        // A shuttle of release 0.1.0 knows of neither hours nor a stop, but at least it is sent nowhere new.
        if (plans.Due(now) && Fleet.IsOpen(now) && Fleet.Directives.Stop is null)
        {
            var changes = dispatcher.Plan(now, underWay ??= status => book.For(status.Sender.Name)?.Goal);
            foreach (var (shuttle, goal) in changes)
            {
                var order = new GoalOrder(Fleet.Self, Fleet.Authority, ++orders, shuttle, goal, expiresAt);
                book.Add(order, now);
                Outbox.Enqueue(order);
            }
        }
    }

    private void OpenStreetsThatAreDue(RosTime now)
    {
        while (Fleet.Clock.KnowsDate
            && Fleet.Directives.Streets.FirstOrDefault(each => each.Until <= Fleet.Clock.DateOf(now)) is { } street)
        {
            OpenStreet(street, now);
            Fleet.Write(JournalEntry.Action("", $"{street.Name} is open again, as its time has come."), now);
        }
    }

    private bool LeaderIsSilent(RosTime now)
    {
        standbySince = RosTime.Earlier(standbySince ?? now, now);
        var takeover = Fleet.Settings.Takeover;
        return now - standbySince >= takeover
            && (Fleet.LeaderHeardAt is not { } heardAt || (now - heardAt).Abs >= takeover);
    }

    /// <summary>Silence lets a standby lead, or the shuttles plan for themselves.</summary>
    private void StepDown(RosTime now)
    {
        claim = null;
        steppedDownAt = now;
        book.Clear();
    }

    /// <summary>It tries again after a while, and sooner if its silence has helped nobody.</summary>
    private bool IsResting(RosTime now)
    {
        if (steppedDownAt is { } since)
        {
            var settings = Fleet.Settings;
            var helps = (now - since).Abs <= settings.SelfDispatch + settings.Takeover + Duration.FromSeconds(2)
                || Fleet.Roster.Entries.Any(entry => entry.Status.SelfDispatching && !Fleet.Roster.IsStale(entry, now));
            steppedDownAt = helps && (now - since).Abs < Rest && !(Fleet.LeaderHeardAt > since) ? since : null;
        }

        return HasSteppedDown;
    }
}
