using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Fleet.Shuttle;
using RideHailing.Core.Planning;
using RideHailing.Core.Rides;
using RideHailing.Core.Sensing;

namespace RideHailing.Core.Fleet;

/// <summary>
/// One shuttle as a state machine: time, poses, tracks, hails and messages in; messages and a drive out. It hands each
/// to the part whose job it is. Call <see cref="Tick"/> at least once a second, from one thread.
/// </summary>
internal sealed class ShuttleAgent
{
    // A longer list of closures goes with only some statuses, which keeps a shuttle under 2 KB/s.
    private const int ClosuresPerStatus = 20;

    private readonly VehicleState vehicle;
    private readonly GoalFollower follower;
    private readonly ShuttleOperation operation;
    private readonly HailIntake hails;
    private readonly ChargeKeeper charging;
    private readonly ErrandChooser errands;
    private readonly ShuttleDiary diary;
    private readonly Dispatcher dispatcher;
    private readonly PeriodicTrigger statuses = new(Duration.FromSeconds(1));
    private readonly PeriodicTrigger plans = new(Duration.FromSeconds(1));
    private readonly Odometer odometer = new();
    private readonly OrderGate orders = new();
    private RosTime? startedAt;
    private Itinerary? toldItinerary;
    private Activity latestActivity;
    private double emptyM;

    /// <summary>Makes a shuttle that knows nothing yet.</summary>
    /// <param name="name">Its name in the fleet.</param>
    /// <param name="run">Different each time it starts.</param>
    /// <param name="campus">The map.</param>
    /// <param name="settings">The fleet's settings.</param>
    /// <param name="shared">What it holds in common with simulated peers, if anything.</param>
    public ShuttleAgent(
        string name, ulong run, CampusGraph campus, FleetSettings settings, FleetKnowledge? shared = null)
    {
        Fleet = new FleetState(new Sender(name, run, campus.Fingerprint), campus, settings, isShuttle: true, shared);
        Recorder = new EvidenceRecorder(Fleet.Self.Source);
        Observer = new MovingObserver(campus, settings.Sensor, Recorder);
        var matcher = new MapMatcher(campus, settings.Shuttle.ArrivalRadiusM);
        vehicle = new VehicleState(settings.Shuttle.PoseTimeout);
        follower = new GoalFollower(campus, matcher, vehicle, settings.Shuttle.ArrivalRadiusM, settings.Vehicle);
        operation = new ShuttleOperation(campus, vehicle, follower, settings.Rules, settings.Rides.NoShow);
        charging = new ChargeKeeper(Fleet, operation, odometer);
        errands = new ErrandChooser(Fleet, operation, charging);
        diary = new ShuttleDiary(Fleet, charging.Gauge);
        Battery = new BatteryInput(Fleet, charging, operation);
        hails = new HailIntake(Fleet, operation, follower, vehicle, matcher, Recorder, diary);
        Calls = new CallIntake(Fleet, operation, charging);
        operation.RideChanged += diary.Note;
        operation.RideChanged += (ride, now) =>
        {
            if (ride.State == RideState.OnBoard)
            {
                hails.Count(ride, now);
            }
        };
        dispatcher = new Dispatcher(Fleet);
        Status = new ShuttleStatus(Fleet.Self, 0, Activity.Unlocated);
    }

    public FleetState Fleet { get; }

    /// <summary>Takes the trackers' frames.</summary>
    public MovingObserver Observer { get; }

    /// <summary>Where <see cref="Observer"/> writes.</summary>
    public EvidenceRecorder Recorder { get; }

    /// <summary>A host that keeps a store tells this what the store holds.</summary>
    public CallIntake Calls { get; }

    /// <summary>Takes the battery's readings.</summary>
    public BatteryInput Battery { get; }

    /// <inheritdoc cref="ErrandChooser.Condition"/>
    public ShuttleCondition Condition => errands.Condition;

    /// <inheritdoc cref="ErrandChooser.AwaitsBattery"/>
    public bool AwaitsBattery => errands.AwaitsBattery;

    /// <summary>Whether it would consider a hail, if it had room.</summary>
    public bool TakesHails => operation.TakesHails;

    /// <inheritdoc cref="ShuttleOperation.Awaited"/>
    public Ride? Awaited => operation.Awaited;

    /// <summary>The host sends these and empties the queue after each call.</summary>
    public Queue<FleetMessage> Outbox { get; } = [];

    /// <summary>The status that was last sent.</summary>
    public ShuttleStatus Status { get; private set; }

    /// <summary>The latest pose, however old.</summary>
    public Pose? Pose => vehicle.WasEverLocated ? vehicle.Pose : null;

    /// <summary>How fast its pose has lately moved.</summary>
    public double SpeedMps => vehicle.SpeedMps;

    /// <inheritdoc cref="ShuttleOperation.Destination"/>
    public NodeId? Destination => operation.Destination;

    /// <summary>What navigation is to do now. Null means stand still. Read it after each call.</summary>
    public Drive? Drive => operation.Drive;

    /// <summary>What a restart must not lose.</summary>
    public Duty Duty => operation.Duty;

    /// <inheritdoc cref="OrderGate.ExpiredAt"/>
    public RosTime? ExpiredOrderAt => orders.ExpiredAt;

    /// <inheritdoc cref="OrderGate.Skew"/>
    public Duration ClockSkew => orders.Skew;

    /// <inheritdoc cref="Dispatcher.Fault"/>
    public string? PlannerFault => dispatcher.Fault;

    /// <inheritdoc cref="VehicleState.IsLocated"/>
    public bool HasPose(RosTime now) => vehicle.IsLocated(now);

    /// <inheritdoc cref="ShuttleOperation.HasRoomFor"/>
    public bool HasRoomFor(Party party) => operation.HasRoomFor(party);

    /// <summary>When it expects to reach each stop, as far as there is a route.</summary>
    public List<RosTime> Arrivals(RosTime now) => operation.OutlookAt(Fleet.RouterAt(now), now) is { } outlook
        ? ItineraryCheck.Arrivals(Duty.Itinerary, outlook)
        : [];

    /// <summary>Carries on from an earlier run. Its riders were counted then, and may still be getting on.</summary>
    /// <param name="duty">What that run stored.</param>
    /// <param name="now">The time. Zero for a simulated clock that has not begun.</param>
    /// <param name="untouched">How long ago the store was last written.</param>
    public void Resume(Duty duty, RosTime now, Duration untouched = default)
    {
        var longest = Fleet.Settings.Shuttle.ResumeRide;
        var isOld = duty.Itinerary.Rides.Any(ride =>
            untouched.Abs > longest || (now != default && (now - (ride.BoardedAt ?? ride.PickUpBy))?.Abs > longest));
        operation.Duty = duty.RestrainedBy(Duty) with { Doubt = isOld ? Doubt.OldRide : duty.Doubt };
        BoardAgain(now);
    }

    public void UpdatePose(Pose pose, RosTime time)
    {
        if (pose.Position.IsFinite && double.IsFinite(pose.Yaw) && double.IsFinite(time.Seconds))
        {
            var before = vehicle.Pose.Position;
            var drivenM = vehicle.Move(pose, time);
            emptyM += Destination is null ? drivenM : 0;
            if (odometer.Move(pose.Position, drivenM == 0 && pose.Position != before, time) is > 0 and var countedM)
            {
                diary.Drive(countedM, Destination is null);
                charging.Drive(countedM, time);
            }

            hails.WatchKerbs(time);
        }
    }

    /// <inheritdoc cref="VehicleState.Distrust"/>
    public void DistrustPose() => vehicle.Distrust();

    /// <summary>Someone beside the shuttle wants a ride. If it is taken, the shuttle stops at once.</summary>
    public HailAnswer Hail(NodeId destination, RosTime now, Party? party = null)
    {
        var answer = hails.Hail(destination, party ?? Party.One, Calls.Lent(now), now);
        if (answer == HailAnswer.Accepted)
        {
            Tick(now);
        }
        else if (answer == HailAnswer.LowCharge)
        {
            charging.FallShort();
        }

        return answer;
    }

    /// <summary>Counts a ride that a recording shows to have begun here, without driving it.</summary>
    public void CountRide(Ride ride, RosTime now) => hails.Count(ride, now);

    /// <summary>Corrects the destination of a ride that is on board. Null if there is no such ride.</summary>
    public HailAnswer? Redirect(RideId id, NodeId destination, RosTime now)
    {
        var ride = Duty.Itinerary.Rides.FirstOrDefault(each => each.Id == id && each.State == RideState.OnBoard);
        var answer = ride is null ? (HailAnswer?)null : hails.Redirect(ride, destination, now);
        Tick(now);
        return answer;
    }

    /// <inheritdoc cref="ShuttleOperation.Meet"/>
    public bool Meet(bool onBoard, RosTime now)
    {
        var met = operation.Meet(onBoard, now);
        Tick(now);
        return met;
    }

    /// <summary>Ends the ride where the shuttle is. Returns false if there is none.</summary>
    public bool EndRide(RosTime now)
    {
        if (Destination is null && !operation.IsAlighting && !Duty.AwaitsDestination)
        {
            return false;
        }

        operation.CancelRide(now);
        Tick(now);
        return true;
    }

    /// <summary>Keeps the shuttle still until released, as while a door is open. It can still take a hail.</summary>
    public void Hold(bool held, RosTime now) => Change(Duty with { Held = held }, now);

    /// <summary>Keeps the shuttle still until a hail is taken or the ride is ended, whatever holds it too.</summary>
    public void AwaitDestination(bool awaited, RosTime now) => Change(Duty with { AwaitsDestination = awaited }, now);

    /// <summary>
    /// Out of service, it finishes its itinerary and then takes neither goals nor hails. Putting it in service is a
    /// person's word that it may move, and ends any doubt. Said of one that is in service already, or that waits to be
    /// unplugged, it also says that no cable is in.
    /// </summary>
    public void SetInService(bool inService, RosTime now)
    {
        if (inService && (Duty.TakesWork || charging.Wish == ChargeWish.Leave) && !Battery.IsCharging(now))
        {
            charging.Plug.Assume(false);
        }

        if (inService && Duty.Doubt != Doubt.None)
        {
            operation.Duty = Duty with { Doubt = Doubt.None };
            BoardAgain(now);
        }

        Change(Duty with { InService = inService }, now);
    }

    /// <summary>On a break it finishes its rides, and then stands and takes no more.</summary>
    public void SetOnBreak(bool onBreak, RosTime now) => Change(Duty with { OnBreak = onBreak }, now);

    /// <summary>A driver's word that a link is blocked. The whole fleet avoids it for a while.</summary>
    public void ReportBlocked(Link link, RosTime now) => Avoid(new Blockage(link, null, Seen: true), now);

    /// <summary>The link that it is on, and the one that it is to turn into.</summary>
    public (Link? Present, Link? Next) Links(RosTime now) => follower.Drive is { } drive
        ? (drive.Link, drive.Ahead.Skip(1).FirstOrDefault())
        : (HasPose(now) && follower.StartOfRoute(Fleet.RouterAt(now))?.Links is [var link, ..] ? link : null, null);

    /// <summary>Navigation reached the end of a drive, perhaps less closely than counts as arrived.</summary>
    public void DriveSucceeded(long number, RosTime now)
    {
        if (Drive?.Number == number)
        {
            follower.Arrive();
            Tick(now);
        }
    }

    /// <summary>Navigation cannot drive a part of a drive. The shuttle goes round, if there is a way.</summary>
    public void DriveBlocked(long number, Blockage blockage, RosTime now)
    {
        if (Drive?.Number == number)
        {
            Avoid(blockage, now);
        }
    }

    /// <summary>Takes any fleet message. A goal or a call is acted on at once.</summary>
    public void Receive(FleetMessage message, RosTime now)
    {
        if (!Fleet.Receive(message, now))
        {
            return;
        }

        if (message is CallBatch batch && Calls.Hear(batch, now))
        {
            Tick(now);
        }
        else if (message is GoalOrder order && order.Shuttle == Fleet.Self.Name
            && order.Authority == Fleet.Authority && orders.Admit(order, now, Fleet.Clock.DateOf(now)))
        {
            Take(order.Goal, now);
        }
    }

    public void Tick(RosTime now)
    {
        startedAt ??= now;
        errands.Tick(now);
        Calls.Tick(now);
        operation.Advance(Fleet.RouterAt(now), now);
        var spent = EvidenceExchange.SpentOn(Status.Goal?.Nodes.Count ?? 0, toldItinerary?.Rides.Count ?? 0);
        Fleet.ShareEvidence(Recorder, Outbox, now, spent: spent);
        if (statuses.Due(now) || operation.ActivityAt(now) != latestActivity
            || (toldItinerary is not null && !ReferenceEquals(toldItinerary, Duty.Itinerary)))
        {
            SendStatus(now);
        }

        Calls.Send(Outbox, now);
        errands.Send(Outbox, now);
        diary.Meter(now);
        Fleet.ShareRecords(Outbox, now);

        if (IsSelfDispatching(now) && operation.IsFree(now) && operation.Errand == default && plans.Due(now)
            && PlanForItself(now) is { } goal)
        {
            Take(goal, now);
        }
    }

    /// <summary>Sends the evidence and the log that wait for the next batch, as at the end of a bag.</summary>
    public void Flush(RosTime now)
    {
        Fleet.HurryEvidence();
        Fleet.ShareEvidence(Recorder, Outbox, now, isLast: true);
        diary.Meter(now, isLast: true);
        Fleet.ShareRecords(Outbox, now, isLast: true);
    }

    private Goal? PlanForItself(RosTime now) =>
        dispatcher.Plan(now, _ => null).Find(change => change.Shuttle == Fleet.Self.Name).Goal;

    private void Avoid(Blockage blockage, RosTime now)
    {
        Fleet.Blockages.Add(blockage, now);
        SendStatus(now);
        follower.Avoid(blockage, Fleet.RouterAt(now), now);
        Tick(now);
    }

    private void BoardAgain(RosTime now)
    {
        if (Duty.Itinerary.NextOff is not null)
        {
            operation.Board(Duty.Itinerary, now);
        }
        else if (!Duty.Itinerary.IsEmpty)
        {
            operation.Adopt(Duty.Itinerary);
        }
    }

    private void Change(Duty duty, RosTime now)
    {
        operation.Duty = duty;
        Tick(now);
    }

    private void Take(Goal goal, RosTime now)
    {
        if (operation.Charge is not null && operation.OutlookAt(Fleet.RouterAt(now), now) is { } outlook
            && !ItineraryCheck.Affords(goal.Nodes, outlook))
        {
            charging.FallShort();
        }
        else
        {
            operation.Take(goal, now);
        }

        operation.Advance(Fleet.RouterAt(now), now);
        SendStatus(now);
    }

    /// <summary>A shuttle that has never heard of a coordinator stays put: nobody has yet asked it to move.</summary>
    private bool IsSelfDispatching(RosTime now) =>
        Fleet.Settings.SelfDispatch > Duration.Zero && Fleet.Authority != default
        && ((now - (Fleet.LeaderHeardAt ?? startedAt ?? now)).Abs > Fleet.Settings.SelfDispatch
            || (now - Fleet.LeftOutSince)?.Abs > Fleet.Settings.SelfDispatch);

    private void SendStatus(RosTime now)
    {
        var ready = operation.Ready(Fleet.RouterAt(now), now);
        latestActivity = operation.ActivityAt(now);
        var offMap = ready is null && latestActivity == Activity.Idle;
        var repeatsClosures = Status.Sequence % (1 + (Fleet.Closures.Links.Count / ClosuresPerStatus)) == 0;
        Status = new ShuttleStatus(Fleet.Self, Status.Sequence + 1, offMap ? Activity.Unlocated : latestActivity)
        {
            Pose = Pose,
            Goal = follower.Remaining,
            ReadyAt = ready?.Node,
            ReadyInS = ready?.InS ?? 0,
            Authority = Fleet.Authority,
            OrderNumber = orders.LatestUnder(Fleet.Authority),
            SelfDispatching = IsSelfDispatching(now),
            Closures = repeatsClosures ? Fleet.Closures : Closures.None,
            Avoided = Fleet.Blockages.At(now) is [_, ..] met
                ? [.. met.Where(each => each.IsShared).Select(each => each.Link.Id)]
                : [],
            Riders = hails.Riders,
            EmptyM = emptyM,
        };
        Fleet.Roster.Receive(Status, now);
        Outbox.Enqueue(Status);
        if (Fleet.Settings is { Rides.TakesCalls: true } or { Shuttle.Seats: > 1 })
        {
            toldItinerary = Duty.Itinerary;
            Outbox.Enqueue(Calls.Plan(Status.Sequence, now));
        }
    }
}
