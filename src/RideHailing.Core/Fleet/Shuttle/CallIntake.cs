using RideHailing.Core.Calls;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>
/// One shuttle's side of calls: it takes or passes on those that it is asked, and keeps the fleet's records of them in
/// step with its itinerary. It says that it has a ride, or has given one up, only once its store says so too.
/// </summary>
internal sealed class CallIntake
{
    // How long it keeps room for a ride that it has passed on, in case that comes back.
    private static readonly Duration Loan = Duration.FromSeconds(10);

    private readonly FleetState fleet;
    private readonly ShuttleOperation operation;
    private readonly ChargeKeeper charging;
    private readonly Taker self;
    private readonly CallBook book = new();
    private readonly Predicate<CallRecord> isStored;
    private readonly PeriodicTrigger repeats = new(Duration.FromSeconds(2));

    // What was last judged in this tick.
    private (Itinerary? Itinerary, Refusal? Bar) judged;

    public CallIntake(FleetState fleet, ShuttleOperation operation, ChargeKeeper charging)
    {
        this.charging = charging;
        this.fleet = fleet;
        this.operation = operation;
        self = new Taker(fleet.Self.Name, fleet.Self.Source);
        isStored = IsStored;
        operation.RideChanged += Note;
    }

    /// <summary>What its store is known to hold. Null where it has no store.</summary>
    public Itinerary? Stored { get; set; }

    public bool StoreFails { get; set; }

    public bool TakesCalls => fleet.Settings.Rides.TakesCalls && !StoreFails
        && operation is { TakesHails: true, Duty.AwaitsDestination: false, Errand.Kind: ErrandKind.None };

    private Itinerary Itinerary => operation.Duty.Itinerary;

    /// <summary>The rides that it has just passed on, and may yet be handed back.</summary>
    public IEnumerable<Ride> Lent(RosTime now) => book.Live
        .Where(record => record is { State: RideState.Asked, Promised: true } && record.Takers.Skip(1).Contains(self)
            && (now - book.ChangedAt(record.Id)).Abs < Loan)
        .Select(record => record.Terms.Become(RideState.Assigned));

    public ShuttlePlan Plan(long sequence, RosTime now)
    {
        var outlook = operation.OutlookAt(fleet.RouterAt(now), now);
        return new ShuttlePlan(fleet.Self, sequence, now, Itinerary, fleet.Settings.Rules)
        {
            From = outlook?.From,
            StartsIn = outlook?.Start - now ?? Duration.Zero,
            TakesCalls = TakesCalls,
            Charge = outlook?.Charge,
            AwaitsCaller = operation.Awaited is not null,
        };
    }

    /// <summary>Returns whether there is anything to act on.</summary>
    public bool Hear(CallBatch batch, RosTime now)
    {
        var version = book.Version;
        for (var i = 0; i < batch.Handovers.Count; i++)
        {
            PassOn(batch.Handovers[i], now);
        }

        for (var i = 0; i < batch.Records.Count; i++)
        {
            var record = batch.Records[i];
            var known = book.Find(record.Id);
            if (known is not null || record.Holder?.Name == self.Name || Itinerary.IndexOf(record.Id) >= 0)
            {
                book.Hear(record.Later(now - batch.SentAt), now, answer: record.Holder?.Name == self.Name);
            }
        }

        return book.Version != version || book.HasNews;
    }

    public void Tick(RosTime now)
    {
        book.Sweep(now);
        if (operation.Duty.Doubt == Doubt.StoreUnread || (book.Live.Count == 0 && Itinerary.IsEmpty))
        {
            return;
        }

        var rides = Itinerary.Rides;
        judged = default;
        for (var i = 0; i < rides.Count; i++)
        {
            if (rides[i].Call is not null)
            {
                Reconcile(rides[i], now);
            }
        }

        var repeat = repeats.Due(now);
        foreach (var record in PromisedFirst())
        {
            if (record.Holder?.Name == self.Name && Itinerary.IndexOf(record.Id) < 0)
            {
                Answer(record, now);
            }
            else if (repeat && record.Holder?.Name == self.Name)
            {
                book.Repeat(record.Id);
            }
        }
    }

    public void Send(Queue<FleetMessage> outbox, RosTime now)
    {
        if (book.HasNews && book.TakeNews(CallBatch.MostRecords, isStored) is [_, ..] news)
        {
            outbox.Enqueue(new CallBatch(fleet.Self, now, news, []));
        }
    }

    /// <summary>A copy of the live calls, since answering one changes them.</summary>
    private CallRecord[] PromisedFirst()
    {
        var live = book.Live;
        CallRecord[] copy = live.Count == 0 ? [] : new CallRecord[live.Count];
        for (var i = 0; i < copy.Length; i++)
        {
            copy[i] = live[i];
        }

        return Array.TrueForAll(copy, record => record.Promised) ? copy : [.. copy.OrderBy(record => !record.Promised)];
    }

    private bool IsStored(CallRecord record) => Stored is null || record.State switch
    {
        RideState.Assigned when record.Holder?.Name == self.Name =>
            Stored.Rides.Any(ride => ride.Id == record.Id && ride.Call?.Turn == record.Turn),
        RideState.Asked => Stored.IndexOf(record.Id) < 0,
        _ => true,
    };

    private CallRecord RecordOf(Ride ride) => new(ride.Terms(), ride.State, [self])
    {
        Promised = true,
        PickedUp = ride.HasBoarded,
        Sealed = ride.State == RideState.Cancelled,
    };

    private void Note(Ride ride, RosTime now)
    {
        if (ride.Call is not null)
        {
            var refusal = ride.State == RideState.Refused ? Refusal.NoRoute : Refusal.None;
            book.Write(RecordOf(ride) with { Refusal = refusal }, now);
        }
    }

    /// <summary>The fleet may know better than a store that missed the last moments of a run.</summary>
    private void Reconcile(Ride ride, RosTime now)
    {
        // Nearly always the book says this very thing already.
        if (book.Find(ride.Id) is not { Promised: true } known
            || (known.State, known.Turn, known.PickedUp) != (ride.State, ride.Call?.Turn, ride.HasBoarded))
        {
            Note(ride, now);
        }

        if (book.Find(ride.Id) is not { } record)
        {
            return;
        }

        if (record.IsOverdue(now) && operation.Awaited?.Id != ride.Id)
        {
            book.Write(record = record.Refuse(Refusal.TooLate), now);
        }

        if (record is { State: RideState.Assigned } && operation.Awaited?.Id != ride.Id && Bar(now) is { } why)
        {
            book.Write(record = record.Refuse(why), now);
        }

        if (record.HasEnded || record.Holder?.Name != self.Name)
        {
            Drop(ride.Id);
        }
        else if (record.PickedUp && ride.State != RideState.OnBoard)
        {
            operation.Board(Itinerary.With(ride.Board(now)), now);
        }
        else if (record.Turn > ride.Call?.Turn)
        {
            operation.Adopt(Itinerary.Redirected(ride with { To = record.Terms.To, Call = record.Terms.Call }));
        }
    }

    /// <summary>Why it must let down a caller who is still waiting. It is the same for each, until one goes.</summary>
    private Refusal? Bar(RosTime now) =>
        (judged = ReferenceEquals(judged.Itinerary, Itinerary) ? judged : (Itinerary, JudgeBar(now))).Bar;

    /// <summary>Half of its reserve may go to keep a promise.</summary>
    private Refusal? JudgeBar(RosTime now) => fleet.Directives.Stop is not null ? Refusal.Stopped
        : charging.Limit(now, ofReserve: 0.5) is { } limit
            && operation.OutlookAt(fleet.RouterAt(now), now) is { } outlook
            && ItineraryCheck.Finish(ItineraryCheck.End(Itinerary, outlook), outlook with { Charge = limit }) != default
            ? Refusal.LowCharge
            : null;

    private void Answer(CallRecord record, RosTime now)
    {
        if (record.State != RideState.Asked || record.Holder != self)
        {
            book.Write(record.PickedUp ? record with { State = RideState.Done } : record.Refuse(Refusal.Lost), now);
            return;
        }

        // A ride that was promised, and that nobody else can take, is better late than lost.
        var ride = record.Terms.Become(RideState.Assigned);
        var owed = record is { Promised: true, Takers.Count: 1 } && !StoreFails;
        var outlook = TakesCalls || owed ? operation.OutlookAt(fleet.RouterAt(now), now) : null;
        var itinerary = (outlook is null ? null : StopOrder.With(Itinerary, ride, outlook))?.Itinerary
            ?? (owed && Itinerary.Rides.Count < StopOrder.MostRides ? Itinerary.Append(ride) : null);
        if (itinerary is not null && !record.IsOverdue(now))
        {
            operation.Adopt(itinerary);
            Note(ride, now);
        }
        else
        {
            var others = record.Takers.Skip(1).ToList();
            book.Write(others.Count > 0 ? record.PassTo(others) : record.Refuse(Refusal.NoShuttle), now);
        }
    }

    private void PassOn(Handover handover, RosTime now)
    {
        if (book.Find(handover.Ride) is { State: RideState.Assigned } record && record.Turn == handover.Turn
            && Itinerary.IndexOf(record.Id) >= 0 && handover.To.Name != self.Name && !StoreFails
            && operation.Awaited?.Id != record.Id)
        {
            book.Write(record.PassTo([handover.To, self]), now);
            Drop(record.Id);
        }
    }

    private void Drop(RideId id) => operation.Adopt(Itinerary.Without(ride => ride.Id == id));
}
