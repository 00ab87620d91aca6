using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Fleet.Shuttle;
using RideHailing.Core.Planning;
using RideHailing.Core.Sensing;

namespace RideHailing.Core.Fleet;

/// <summary>
/// One shuttle as a state machine: time, poses, tracks, hails and messages in; messages and a drive out. It hands each
/// to the part whose job it is. Call <see cref="Tick"/> at least once a second, from one thread.
/// </summary>
internal sealed class ShuttleAgent
{
    // With its status and digests, this keeps a shuttle under 2 KB/s even while it brings a peer level.
    private const int CellsPerBatch = 160;

    // A longer list of closures goes with only some statuses, for the same reason.
    private const int ClosuresPerStatus = 20;

    private readonly VehicleState vehicle;
    private readonly GoalFollower follower;
    private readonly ShuttleOperation operation;
    private readonly HailIntake hails;
    private readonly Dispatcher dispatcher;
    private readonly Pacer statuses = new(1);
    private readonly Pacer plans = new(1);
    private readonly OrderGate orders = new();
    private double? startedS;
    private Activity latestActivity;
    private double emptyM;

    /// <summary>Makes a shuttle that knows nothing yet.</summary>
    /// <param name="name">Its name in the fleet.</param>
    /// <param name="run">Different each time it starts.</param>
    /// <param name="campus">The map.</param>
    /// <param name="settings">The fleet's settings.</param>
    public ShuttleAgent(string name, ulong run, CampusGraph campus, FleetSettings settings)
    {
        Picture = new FleetPicture(new Sender(name, run, campus.Fingerprint), campus, settings, CellsPerBatch);
        Recorder = new EvidenceRecorder(Picture.Self.Source);
        Observer = new MovingObserver(campus, settings.Sensor, Recorder);
        var matcher = new MapMatcher(campus, settings.Shuttle.ArrivalRadiusM);
        vehicle = new VehicleState(settings.Shuttle.PoseTimeoutS);
        follower = new GoalFollower(campus, matcher, vehicle, settings.Shuttle.ArrivalRadiusM, settings.Vehicle);
        operation = new ShuttleOperation(campus, vehicle, follower, settings.Shuttle.Rules);
        hails = new HailIntake(Picture, operation, follower, vehicle, matcher, Recorder);
        dispatcher = new Dispatcher(Picture);
        Status = new ShuttleStatus(Picture.Self, 0, Activity.Unlocated);
    }

    public FleetPicture Picture { get; }

    /// <summary>Takes the trackers' frames.</summary>
    public MovingObserver Observer { get; }

    /// <summary>Where <see cref="Observer"/> writes.</summary>
    public EvidenceRecorder Recorder { get; }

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

    public bool InService => Duty.InService;

    /// <summary>What navigation is to do now. Null means stand still. Read it after each call.</summary>
    public Drive? Drive => operation.Drive;

    /// <summary>What a restart must not lose.</summary>
    public Duty Duty => operation.Duty;

    /// <inheritdoc cref="OrderGate.ExpiredS"/>
    public double? ExpiredOrderS => orders.ExpiredS;

    /// <inheritdoc cref="Dispatcher.Fault"/>
    public string? PlannerFault => dispatcher.Fault;

    /// <inheritdoc cref="VehicleState.IsLocated"/>
    public bool HasPose(double nowS) => vehicle.IsLocated(nowS);

    /// <summary>Carries on from an earlier run. Its riders were counted then, and may still be getting on.</summary>
    public void Resume(Duty duty, double nowS)
    {
        operation.Duty = duty;
        if (!duty.Itinerary.IsEmpty)
        {
            operation.Board(duty.Itinerary, nowS);
        }
    }

    public void UpdatePose(Pose pose, double timeS)
    {
        if (pose.Position.IsFinite && double.IsFinite(pose.Yaw) && double.IsFinite(timeS))
        {
            var drivenM = vehicle.Move(pose, timeS);
            emptyM += Destination is null ? drivenM : 0;
            hails.WatchKerbs(timeS);
        }
    }

    /// <summary>Someone beside the shuttle wants a ride. If it is taken, the shuttle stops at once.</summary>
    public HailAnswer Hail(NodeId destination, double nowS)
    {
        var answer = hails.Hail(destination, nowS);
        if (answer == HailAnswer.Accepted)
        {
            Tick(nowS);
        }

        return answer;
    }

    /// <summary>Ends the ride where the shuttle is. Returns false if there is none.</summary>
    public bool EndRide(double nowS)
    {
        if (Destination is null && !operation.IsAlighting && !Duty.AwaitsDestination)
        {
            return false;
        }

        operation.CancelRide(nowS);
        Tick(nowS);
        return true;
    }

    /// <summary>Keeps the shuttle still until released, as while a door is open. It can still take a hail.</summary>
    public void Hold(bool held, double nowS) => Change(Duty with { Held = held }, nowS);

    /// <summary>Keeps the shuttle still until a hail is taken or the ride is ended, whatever holds it too.</summary>
    public void AwaitDestination(bool awaited, double nowS) => Change(Duty with { AwaitsDestination = awaited }, nowS);

    /// <summary>Out of service, it finishes its itinerary and then takes neither goals nor hails.</summary>
    public void SetInService(bool inService, double nowS) => Change(Duty with { InService = inService }, nowS);

    /// <summary>Navigation reached the end of a drive, perhaps less closely than counts as arrived.</summary>
    public void DriveSucceeded(long number, double nowS)
    {
        if (Drive?.Number == number)
        {
            follower.Arrive();
            Tick(nowS);
        }
    }

    /// <summary>Navigation cannot drive a part of a drive. The shuttle goes round, if there is a way.</summary>
    public void DriveBlocked(long number, Blockage blockage, double nowS)
    {
        if (Drive?.Number == number)
        {
            Picture.Blockages.Add(blockage, nowS);
            SendStatus(nowS);
            follower.Avoid(blockage, Picture.RouterAt(nowS), nowS);
            Tick(nowS);
        }
    }

    /// <summary>Takes any fleet message. A goal is acted on at once.</summary>
    public void Receive(FleetMessage message, double nowS)
    {
        if (Picture.Receive(message, nowS) && message is GoalOrder order && order.Shuttle == Picture.Self.Name
            && order.Authority == Picture.Authority && orders.Admit(order, nowS))
        {
            Take(order.Goal, nowS);
        }
    }

    public void Tick(double nowS)
    {
        startedS ??= nowS;
        operation.Advance(Picture.RouterAt(nowS), nowS);
        Picture.ShareEvidence(Recorder, Outbox, nowS);
        if (statuses.Due(nowS) || operation.ActivityAt(nowS) != latestActivity)
        {
            SendStatus(nowS);
        }

        if (IsSelfDispatching(nowS) && operation.IsFree(nowS) && plans.Due(nowS)
            && dispatcher.Plan(nowS, _ => null).Find(change => change.Shuttle == Picture.Self.Name).Goal is { } goal)
        {
            Take(goal, nowS);
        }
    }

    /// <summary>Sends the evidence that waits for the next batch, as at the end of a bag.</summary>
    public void Flush(double nowS)
    {
        Picture.HurryEvidence();
        Picture.ShareEvidence(Recorder, Outbox, nowS);
    }

    private void Change(Duty duty, double nowS)
    {
        operation.Duty = duty;
        Tick(nowS);
    }

    private void Take(Goal goal, double nowS)
    {
        operation.Take(goal, nowS);
        operation.Advance(Picture.RouterAt(nowS), nowS);
        SendStatus(nowS);
    }

    /// <summary>A shuttle that has never heard of a coordinator stays put: nobody has yet asked it to move.</summary>
    private bool IsSelfDispatching(double nowS) =>
        Picture.Settings.SelfDispatchS > 0 && Picture.Authority != default
        && Math.Abs(nowS - (Picture.LeaderHeardS ?? startedS ?? nowS)) > Picture.Settings.SelfDispatchS;

    private void SendStatus(double nowS)
    {
        var ready = operation.Ready(Picture.RouterAt(nowS), nowS);
        latestActivity = operation.ActivityAt(nowS);
        var offMap = ready is null && latestActivity == Activity.Idle;
        var repeatsClosures = Status.Sequence % (1 + (Picture.Closures.Links.Count / ClosuresPerStatus)) == 0;
        Status = new ShuttleStatus(Picture.Self, Status.Sequence + 1, offMap ? Activity.Unlocated : latestActivity)
        {
            Pose = Pose,
            Goal = follower.Remaining,
            ReadyAt = ready?.Node,
            ReadyInS = ready?.InS ?? 0,
            Authority = Picture.Authority,
            OrderNumber = orders.LatestUnder(Picture.Authority),
            SelfDispatching = IsSelfDispatching(nowS),
            Closures = repeatsClosures ? Picture.Closures : Closures.None,
            Avoided = [.. Picture.Blockages.At(nowS).Where(each => each.IsShared).Select(each => each.Link.Id)],
            Riders = hails.Riders,
            EmptyM = emptyM,
        };
        Picture.Roster.Receive(Status, nowS);
        Outbox.Enqueue(Status);
    }
}
