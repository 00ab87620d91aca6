using RideHailing.Core.Calls;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Journal;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Fleet;

/// <summary>
/// Where riders call a shuttle. It asks the shuttle that suits best, and follows each call to its end. Shuttles decide
/// for themselves, so any coordinator may take calls; only the leader moves them between shuttles.
/// </summary>
internal sealed class CallDesk
{
    /// <summary>A caller who has no shuttle after this long is told no.</summary>
    public static readonly Duration AnswerWithin = Duration.FromSeconds(4);

    public const int MostLive = 500;

    private const int MostTurns = 8;

    // A rider whose shuttle is nearly there keeps it.
    private static readonly Duration Settled = Duration.FromSeconds(20);

    private readonly FleetState fleet;
    private readonly PeriodicTrigger reminders = new(Duration.FromSeconds(1));
    private readonly PeriodicTrigger repeats = new(Duration.FromSeconds(5));
    private readonly PeriodicTrigger reviews = new(Duration.FromSeconds(20));
    private readonly Dictionary<RideId, RosTime> unanswered = [];
    private readonly List<Handover> handovers = [];
    private int calls;

    public CallDesk(FleetState fleet)
    {
        this.fleet = fleet;
        Plans = new PlanBoard(fleet);
    }

    public CallBook Book { get; } = new();

    public PlanBoard Plans { get; }

    /// <summary>Starts a call. It is refused at once, or else the book soon has a shuttle's answer.</summary>
    /// <param name="from">The stop at which they wait.</param>
    /// <param name="to">Another stop.</param>
    /// <param name="party">Who travels.</param>
    /// <param name="ticket">The hash by which they will ask after it.</param>
    /// <param name="now">The time.</param>
    public CallRecord Ask(NodeId from, NodeId to, Party party, ulong ticket, RosTime now)
    {
        var (settings, rules) = (fleet.Settings.Rides, fleet.Settings.Rules);
        var directS = DirectS(from, to, fleet.RouterAt(now));
        var terms = new Ride(new RideId(fleet.Self.Source, ++calls), from, to)
        {
            Party = party,
            PickUpBy = now + settings.LongestWait,
            LongestRide = settings.LongestRide(rules.Pace * directS ?? 0, rules),
            Call = new CallTag(ticket, Turn: 0),
        };
        var bar = fleet.Directives.Stop is not null ? Refusal.Stopped
            : !fleet.IsOpen(now) ? Refusal.Closed
            : directS is null ? Refusal.NoRoute
            : Refusal.None;
        var takers = bar != Refusal.None || Book.Live.Count >= MostLive ? [] : TakersOf(terms, now);
        var record = new CallRecord(terms, RideState.Asked, takers);
        if (takers.Count == 0)
        {
            record = record.Refuse(bar == Refusal.None ? Refusal.NoShuttle : bar) with { Sealed = true };
            Log(record, now);
            return record;
        }

        Log(record, now);
        unanswered[record.Id] = now;
        Book.Write(record, now);
        return record;
    }

    /// <summary>Returns false if the rider is on board, or the call is over.</summary>
    public bool Cancel(RideId id, RosTime now)
    {
        if (Book.Find(id) is not { HasEnded: false, PickedUp: false } record)
        {
            return false;
        }

        Seal(record with { State = RideState.Cancelled }, now);
        return true;
    }

    public void Hear(CallBatch batch, RosTime now)
    {
        foreach (var heard in batch.Records)
        {
            var before = Book.Find(heard.Id);
            var record = heard.Later(now - batch.SentAt);
            if (record is { HasEnded: true, Sealed: false, PickedUp: false } && before?.Supersedes(record) != true)
            {
                Seal(record, now);
            }
            else
            {
                Book.Hear(record, now, answer: true);
            }

            if (before is { Promised: false } && record.State == RideState.Assigned)
            {
                reviews.Hurry();
            }
        }
    }

    public void Tick(bool leading, Queue<FleetMessage> outbox, RosTime now)
    {
        Book.Sweep(now);
        if (Book.Live.Count + unanswered.Count > 0)
        {
            Chase(now);
            if (leading && reviews.Due(now))
            {
                Review(Plans.After(Book, now), null, now);
            }
        }

        Send(outbox, now);
    }

    /// <summary>Queues what there is to tell.</summary>
    public void Send(Queue<FleetMessage> outbox, RosTime now)
    {
        while (Book.HasNews || handovers.Count > 0)
        {
            var records = Book.TakeNews(CallBatch.MostRecords, _ => true);
            outbox.Enqueue(new CallBatch(fleet.Self, now, records, [.. handovers]));
            handovers.Clear();
        }
    }

    /// <summary>Ends a call before its pick-up, for good.</summary>
    private void Seal(CallRecord record, RosTime now)
    {
        var version = Book.Version;
        Book.Write(record with { Sealed = true }, now);
        if (Book.Version != version)
        {
            Log(record, now);
        }
    }

    private void Log(CallRecord call, RosTime now)
    {
        var entry = JournalEntry.Of(call.Terms, call.Promised ? call.Holder?.Name ?? "" : "", fleet.Campus);
        fleet.Write(
            entry with { State = call.State, Text = call.Refusal == Refusal.None ? "" : $"{call.Refusal}" }, now);
    }

    /// <summary>From whichever way a shuttle faces at the stop. Null if there is no route.</summary>
    private double? DirectS(NodeId from, NodeId to, Router router) =>
        from == to || !fleet.Campus.IsServed(from) || !fleet.Campus.IsServed(to) ? null
        : fleet.Campus.Incoming(from).ToArray().Where(router.Allows).Select(Approach.After)
            .DefaultIfEmpty(new Approach(from, null)).Select(start => router.Between(start, to))
            .Max(leg => leg.Exists ? leg.DriveS : (double?)null);

    /// <summary>Where no shuttle has room as things stand, moving other callers may make some.</summary>
    private List<Taker> TakersOf(Ride terms, RosTime now)
    {
        var (carriers, ride) = (Plans.After(Book, now), terms.Become(RideState.Assigned));
        var takers = Carrier.Rank(ride, carriers);
        return takers.Count == 0 && Carrier.Near(ride, carriers).Any() && Review(carriers, ride, now) is { } taker
            ? [taker]
            : takers;
    }

    /// <summary>Asks for any handovers that would help, and returns who could then take a new ride.</summary>
    private Taker? Review(List<Carrier> carriers, Ride? newcomer, RosTime now)
    {
        var rides = carriers.SelectMany(each => Movable(each, now))
            .OrderBy(each => newcomer is null
                ? each.Spare.Seconds
                : fleet.RouterAt(now).LeastS(each.Ride.From!.Value, newcomer.From!.Value))
            .Select(each => each.Ride).Take(Reassignment.MostRides - 1).ToList();
        if (rides.Count == 0 || handovers.Count > 0)
        {
            return null;
        }

        var moves = Reassignment.Of(carriers, newcomer is null ? rides : [.. rides, newcomer]) ?? [];
        handovers.AddRange(moves.Where(move => move.Ride != newcomer)
            .Select(move => new Handover(move.Ride.Id, move.Ride.Call!.Value.Turn, move.To)));
        return moves.Where(move => move.Ride == newcomer).Select(move => (Taker?)move.To).FirstOrDefault();
    }

    /// <summary>With the time that each pick-up has to spare.</summary>
    private IEnumerable<(Ride Ride, Duration Spare)> Movable(Carrier shuttle, RosTime now)
    {
        var itinerary = shuttle.Itinerary;
        var arrivals = shuttle.Outlook is null ? [] : ItineraryCheck.Arrivals(itinerary, shuttle.Outlook);
        foreach (var (i, stop) in itinerary.Stops.Index().Where(each => each.Item.Kind == StopKind.PickUp))
        {
            var ride = itinerary[stop.Ride];
            var arrival = i < arrivals.Count ? arrivals[i] : now + CallBook.Memory;
            if (arrival - now > Settled && stop != shuttle.Outlook?.Pinned
                && Book.Find(ride.Id) is { State: RideState.Assigned, Turn: < MostTurns } record
                && record.Turn == ride.Call?.Turn)
            {
                yield return (ride, ride.PickUpBy!.Value - arrival);
            }
        }
    }

    /// <summary>Ends what has waited too long. Saying the rest again draws out any who know better.</summary>
    private void Chase(RosTime now)
    {
        foreach (var (id, askedAt) in unanswered)
        {
            if (Book.Find(id) is not { Promised: false, HasEnded: false } record)
            {
                unanswered.Remove(id);
            }
            else if ((now - askedAt).Abs > AnswerWithin)
            {
                Seal(record.Refuse(Refusal.NoAnswer), now);
            }
        }

        var (remind, repeat) = (reminders.Due(now), repeats.Due(now));
        foreach (var record in remind || repeat ? Book.Live.ToList() : [])
        {
            if (record.IsOverdue(now))
            {
                Seal(record.Refuse(Refusal.TooLate), now);
            }
            else if (repeat || record.State == RideState.Asked)
            {
                Book.Repeat(record.Id);
            }
        }
    }
}
