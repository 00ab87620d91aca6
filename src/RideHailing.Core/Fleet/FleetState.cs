using System.Runtime.InteropServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Journal;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet;

/// <summary>What every node knows of the fleet: its evidence, its shuttles, who leads it and what is closed.</summary>
internal sealed class FleetState
{
    private const int MostStrangers = 32;

    // With its status and digests, this keeps a shuttle under 2 KB/s even while it brings a peer level.
    private const int ShuttleCellsPerBatch = 160;

    // A coordinator has no evidence of its own to send, and usually a cable, so it does most for a newcomer.
    private const int CoordinatorCellsPerBatch = 768;

    private readonly bool isShuttle;
    private readonly FleetKnowledge knowledge;
    private readonly EvidenceExchange exchange;
    private readonly DirectiveExchange directives;
    private readonly JournalExchange journal;
    private readonly EvidenceDating dating;
    private readonly RollWatch rolls;
    private readonly BeliefEstimator estimator;
    private readonly PeriodicTrigger batches = new(EvidenceExchange.Period);
    private readonly Dictionary<string, RosTime> strangers = [];
    private (Closures Closures, LinkId[] Avoided, Blockage[] Own, Router Router)? routes;

    public FleetState(
        Sender self, CampusGraph campus, FleetSettings settings, bool isShuttle, FleetKnowledge? shared = null)
    {
        this.isShuttle = isShuttle;
        Self = self;
        Campus = campus;
        Settings = settings;
        knowledge = shared ?? new FleetKnowledge(campus, settings);
        Clock = new FleetClock(self);
        dating = new EvidenceDating(Clock);
        rolls = new RollWatch(self.Name, settings.Lease);
        Blockages = new Blockages(settings.Shuttle.AvoidLink);
        exchange = new EvidenceExchange(self, Ledger, isShuttle ? ShuttleCellsPerBatch : CoordinatorCellsPerBatch);
        Hours = new Timetable(settings.Service);
        Conditions = new ConditionBoard(settings.Lease);
        directives = new DirectiveExchange(self, Directives, Duration.FromSeconds(isShuttle ? 5 : 1));
        Journal = new RideJournal(
            Math.Min(settings.Journal.KeepDays, isShuttle ? JournalSettings.ShuttleDays : int.MaxValue));
        journal = new JournalExchange(self, Journal, Clock, isShuttle);
        estimator = new BeliefEstimator(campus, Ledger, settings.Service.Clock);
    }

    public Sender Self { get; }

    public CampusGraph Campus { get; }

    /// <summary>A new value takes effect for the settings that are marked live.</summary>
    /// <exception cref="InvalidDataException">The settings do not fit the map.</exception>
    public FleetSettings Settings
    {
        get;
        set
        {
            value.Planner.RequireUsableOn(Campus);
            field = value;
        }
    }

    public FleetClock Clock { get; }

    /// <summary>Its times are the fleet's dates.</summary>
    public Ledger Ledger => knowledge.Ledger;

    /// <inheritdoc cref="EvidenceDating.DroppedCells"/>
    public long UndatedCells => dating.DroppedCells;

    public Roster Roster => knowledge.Roster;

    public ConditionBoard Conditions { get; }

    public Timetable Hours { get; }

    /// <summary>Add to them with <see cref="Give"/>.</summary>
    public DirectiveBook Directives { get; } = new();

    /// <summary>Add to it with <see cref="Write"/>.</summary>
    public RideJournal Journal { get; }

    /// <summary>Entries of the ride log that were lost, for want of a date or of room.</summary>
    public long UnloggedEntries => journal.Undatable + Journal.Refused;

    /// <inheritdoc cref="JournalExchange.Misdated"/>
    public (string Name, RosTime HeardAt)? MisdatedLog => journal.Misdated;

    public TurnCosts Turns => knowledge.Turns;

    public Router Walks => knowledge.Walks;

    /// <summary>Those that this node has met itself. A coordinator has none.</summary>
    public Blockages Blockages { get; }

    /// <summary>The greatest claim heard of, from anyone.</summary>
    public Authority Authority { get; private set; }

    /// <summary>When the coordinator with that claim was itself last heard.</summary>
    public RosTime? LeaderHeardAt { get; private set; }

    /// <summary>Since when that coordinator's roll calls have left this node out, if they do.</summary>
    public RosTime? LeftOutSince => rolls.LeftOutSince(Authority);

    public Closures Closures { get; private set; } = Closures.None;

    /// <summary>The peers that were refused for running on another map, and when each was last heard.</summary>
    public IReadOnlyDictionary<string, RosTime> Strangers => strangers;

    /// <summary>Messages that were dropped for an absurd term or revision.</summary>
    public long RefusedMessages { get; private set; }

    /// <summary>Whether it is within the hours of service. A fleet none of whose clocks is set keeps none.</summary>
    public bool IsOpen(RosTime now) => !Clock.IsSet || Hours.IsOpen(Clock.DateOf(now));

    /// <inheritdoc cref="DirectiveExchange.Give"/>
    public void Give(Directive directive) => directives.Give(directive);

    /// <summary>Adds an entry to the ride log, with its key and its date.</summary>
    public void Write(JournalEntry entry, RosTime now) => journal.Write(entry, now);

    /// <summary>Queues what there is to tell of the standing orders and the ride log.</summary>
    public void ShareRecords(Queue<FleetMessage> outbox, RosTime now, bool isLast = false)
    {
        directives.Send(outbox, now);
        journal.Send(outbox, now, isLast);
    }

    public Beliefs BeliefsAt(RosTime now)
    {
        Ledger.Advance(Clock.DateOf(now));
        return estimator.At(Clock.DateOf(now), Settings.Belief);
    }

    /// <summary>Routes round the closed links, those that any live shuttle avoids, and its own blockages.</summary>
    public Router RouterAt(RosTime now)
    {
        List<LinkId>? avoided = null;
        for (var i = 0; Roster.AnyAvoids && i < Roster.Entries.Count; i++)
        {
            if (Roster.Entries[i] is { Status.Avoided.Count: > 0 } entry && !Roster.IsStale(entry, now))
            {
                (avoided ??= []).AddRange(entry.Status.Avoided);
            }
        }

        var links = CollectionsMarshal.AsSpan(avoided);
        var own = Blockages.At(now);
        if (routes is not { } known || !ReferenceEquals(known.Closures, Closures) || known.Own != own
            || known.Avoided.Length != links.Length || (!links.IsEmpty && !links.SequenceEqual(known.Avoided)))
        {
            var router = RoutesRound([.. links], own);
            routes = known = (Closures, [.. links], own, isShuttle ? knowledge.ForOneShuttle(router) : router);
        }

        return known.Router;
    }

    /// <summary>Takes any message, and returns false if it is this node's own, absurd or from another map.</summary>
    public bool Receive(FleetMessage message, RosTime now)
    {
        if (message.Sender.Map != Self.Map)
        {
            if (strangers.Count == MostStrangers && !strangers.ContainsKey(message.Sender.Name))
            {
                strangers.Remove(strangers.MinBy(stranger => stranger.Value.Seconds).Key);
            }

            strangers[message.Sender.Name] = now;
            return false;
        }

        if (message.Sender.Source == Self.Source)
        {
            return false;
        }

        if (IsAbsurd(message, now))
        {
            RefusedMessages++;
            return false;
        }

        switch (message)
        {
            case EvidenceBatch batch:
                Ledger.Advance(Clock.DateOf(now));
                exchange.Receive(batch, now);
                break;
            case ShuttleStatus status:
                Roster.Receive(status, now);
                Learn(status.Authority);
                Learn(status.Closures);
                break;
            case Heartbeat heartbeat:
                HearLeader(heartbeat.Authority, now);
                Learn(heartbeat.Closures);
                break;
            case RollCall roll when roll.Authority == Authority:
                rolls.Hear(roll, now);
                break;
            case ClockReading reading:
                Clock.Hear(reading, now);
                break;
            case GoalOrder order:
                HearLeader(order.Authority, now);
                break;
            case ShuttleCondition condition:
                Conditions.Hear(condition, now);
                break;
            case DirectiveBatch batch:
                directives.Hear(batch);
                break;
            case JournalBatch batch:
                journal.Hear(batch, now);
                break;
        }

        return true;
    }

    public void Learn(Authority claim) => Authority = claim.Outranks(Authority) ? claim : Authority;

    public void Learn(Closures closures) => Closures = closures.Supersedes(Closures) ? closures : Closures;

    /// <summary>When a batch is due, takes what the recorder has gathered and queues what there is to send.</summary>
    /// <remarks>Repairs give way to the node's other messages by <paramref name="spent"/> cells.</remarks>
    public void ShareEvidence(
        EvidenceRecorder? recorder, Queue<FleetMessage> outbox, RosTime now, bool isLast = false, int spent = 0)
    {
        Ledger.Advance(Clock.DateOf(now));
        if (!batches.Due(now))
        {
            return;
        }

        if (!knowledge.IsShared)
        {
            var fresh = recorder is null ? [] : dating.Take(recorder, now, isLast);
            if (exchange.NextBatch(fresh, now, spent) is { } batch)
            {
                outbox.Enqueue(batch);
            }
        }
        else if (recorder is not null)
        {
            // Only simulated nodes share a ledger, and their time is the date.
            recorder.Seal(now);
            Ledger.MergeLater(recorder);
        }
    }

    /// <summary>Settles the date, and returns what to tell the peers. Call it once a second, or never.</summary>
    /// <param name="now">The node's own time.</param>
    /// <param name="step">The wall clock less that time.</param>
    public ClockReading ReadClock(RosTime now, Duration step)
    {
        var before = (Clock.KnowsDate, Clock.Offset);
        var reading = Clock.Read(now, step, Authority.Source);
        if (before != (Clock.KnowsDate, Clock.Offset))
        {
            HurryEvidence();
        }

        return reading;
    }

    /// <summary>Makes the next batch due now.</summary>
    public void HurryEvidence() => batches.Hurry();

    /// <summary>
    /// A greatest term or revision could never be bettered, and every node would store and repeat it. So there is
    /// none: the limit rises each second, which is faster than a sound fleet counts.
    /// </summary>
    private static bool IsAbsurd(FleetMessage message, RosTime now) => 1e6 + Math.Max(0, now.Seconds) < message switch
    {
        ShuttleStatus status => Math.Max(status.Authority.Term, status.Closures.Revision),
        Heartbeat heartbeat => Math.Max(heartbeat.Authority.Term, heartbeat.Closures.Revision),
        GoalOrder order => order.Authority.Term,
        DirectiveBatch batch => (batch.Directives.Max(each => (long?)each.Stamp) / 1000) - 1e11 ?? 0,
        _ => 0u,
    };

    private Router RoutesRound(LinkId[] avoided, Blockage[] own) =>
        Closures.Links.Count + avoided.Length + own.Length == 0 ? knowledge.OpenRoutes() : Router.ForShuttles(
            Campus,
            Closures.Links,
            avoided.Concat(own.Where(each => each.Turn is null).Select(each => each.Link.Id)),
            Turns,
            own.Select(each => each.Turn).OfType<Turn>().Distinct());

    private void HearLeader(Authority claim, RosTime now)
    {
        Learn(claim);
        LeaderHeardAt = claim == Authority ? now : LeaderHeardAt;
    }
}
