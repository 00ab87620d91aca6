using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Driving;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Sensing;

namespace RideHailing.Core.Fleet;

/// <summary>
/// One shuttle as a state machine: time, poses, tracks, hails and messages in; messages and a drive out. Call
/// <see cref="Tick"/> at least once a second, from one thread. All times are seconds on one clock.
/// </summary>
internal sealed class ShuttleAgent
{
    // With its status and digests, this keeps a shuttle under 2 KB/s even while it brings a peer level.
    private const int CellsPerBatch = 160;

    // A longer list of closures goes with only some statuses, for the same reason.
    private const int ClosuresPerStatus = 20;

    private readonly CampusGraph campus;
    private readonly Locator locator;
    private readonly Chauffeur chauffeur;
    private readonly Dispatcher dispatcher;
    private readonly Router walks;
    private readonly Pacer statuses = new(1);
    private readonly Pacer plans = new(1);
    private readonly OrderGate orders = new();
    private double? startedS;
    private Activity latestActivity;
    private int riders;

    /// <summary>Makes a shuttle that knows nothing yet.</summary>
    /// <param name="name">Its name in the fleet.</param>
    /// <param name="run">Different each time it starts.</param>
    /// <param name="campus">The map.</param>
    /// <param name="settings">The fleet's settings.</param>
    public ShuttleAgent(string name, ulong run, CampusGraph campus, FleetSettings settings)
    {
        this.campus = campus;
        Picture = new FleetPicture(new Sender(name, run, campus.Fingerprint), campus, settings, CellsPerBatch);
        Recorder = new EvidenceRecorder(Picture.Self.Source);
        Observer = new MovingObserver(campus, settings.Sensor, Recorder);
        locator = new Locator(campus, settings.Shuttle.ArrivalRadiusM);
        chauffeur = new Chauffeur(campus, locator, settings.Shuttle, settings.Vehicle);
        dispatcher = new Dispatcher(Picture);
        walks = Router.ForWalkers(campus);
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
    public Pose? Pose => chauffeur.Pose;

    /// <summary>How fast its pose has lately moved.</summary>
    public double SpeedMps => chauffeur.SpeedMps;

    /// <summary>Where the rider on board is going.</summary>
    public NodeId? Destination => chauffeur.Destination;

    public bool InService => chauffeur.InService;

    /// <summary>What navigation is to do now. Null means stand still. Read it after each call.</summary>
    public Drive? Drive => chauffeur.Drive;

    /// <summary>What a restart must not lose.</summary>
    public Duty Duty => chauffeur.Duty;

    /// <inheritdoc cref="OrderGate.ExpiredS"/>
    public double? ExpiredOrderS => orders.ExpiredS;

    /// <summary>Whether <see cref="Pose"/> is recent enough to drive by.</summary>
    public bool HasPose(double nowS) => chauffeur.HasPose(nowS);

    /// <summary>Carries on from an earlier run. Its rider was counted then.</summary>
    public void Resume(Duty duty, double nowS)
    {
        (chauffeur.InService, chauffeur.Held) = (duty.InService, duty.Held);
        chauffeur.AwaitsDestination = duty.AwaitsDestination;
        if (duty.Destination is { } destination)
        {
            chauffeur.Board(destination, nowS);
        }
    }

    public void UpdatePose(Pose pose, double timeS)
    {
        if (!pose.Position.IsFinite || !double.IsFinite(pose.Yaw) || !double.IsFinite(timeS))
        {
            return;
        }

        chauffeur.Move(pose, timeS);
        if (chauffeur.IsFree(timeS))
        {
            var hails = Picture.Settings.Shuttle;
            foreach (var kerb in locator.KerbsNear(pose.Position, hails.HailRangeM))
            {
                Recorder.WatchKerb(kerb, new Interval(timeS - Math.Max(1, hails.PatienceS), timeS));
            }
        }
    }

    /// <summary>Someone beside the shuttle wants a ride. If it is taken, the shuttle stops at once.</summary>
    public HailAnswer Hail(NodeId destination, double nowS)
    {
        if (chauffeur.IsOccupied || !chauffeur.InService)
        {
            return chauffeur.InService ? HailAnswer.Occupied : HailAnswer.OutOfService;
        }

        var router = Picture.RouterAt(nowS);
        if (!chauffeur.HasPose(nowS) || Pose is not { } pose || chauffeur.StartOfRoute(router) is not { } start)
        {
            return HailAnswer.Unlocated;
        }

        var origin = locator.KerbsNear(pose.Position, Picture.Settings.Shuttle.HailRangeM)
            .DefaultIfEmpty(start.Node).Append(start.Links.Count > 0 ? start.Links[0].From : start.Node)
            .MinBy(node => locator.DistanceM(pose.Position, node));
        if (origin == destination)
        {
            return HailAnswer.AlreadyThere;
        }

        if (!router.From(start.Approach).Reaches(destination) || !campus.IsServed(destination))
        {
            return HailAnswer.NoRoute;
        }

        var way = walks.From(origin).LinksTo(destination).Concat(router.From(origin).LinksTo(destination));
        if (way.FirstOrDefault() is { } first)
        {
            Recorder.AddRide(first.Id, destination, nowS);
        }

        riders++;
        chauffeur.Board(destination, nowS);
        Picture.HurryEvidence();
        Tick(nowS);
        return HailAnswer.Accepted;
    }

    /// <summary>Ends the ride where the shuttle is. Returns false if there is none.</summary>
    public bool EndRide(double nowS)
    {
        if (!chauffeur.IsOccupied && !chauffeur.AwaitsDestination)
        {
            return false;
        }

        chauffeur.SetDown(nowS);
        Tick(nowS);
        return true;
    }

    /// <summary>Keeps the shuttle still until released, as while a door is open. It can still take a hail.</summary>
    public void Hold(bool held, double nowS)
    {
        chauffeur.Held = held;
        Tick(nowS);
    }

    /// <summary>Keeps the shuttle still until a hail is taken or the ride is ended, whatever holds it too.</summary>
    public void AwaitDestination(bool awaited, double nowS)
    {
        chauffeur.AwaitsDestination = awaited;
        Tick(nowS);
    }

    /// <summary>Out of service, it finishes its ride and then takes neither goals nor hails.</summary>
    public void SetInService(bool inService, double nowS)
    {
        chauffeur.InService = inService;
        Tick(nowS);
    }

    /// <summary>Navigation reached the end of a drive, perhaps less closely than counts as arrived.</summary>
    public void DriveSucceeded(long number, double nowS)
    {
        if (Drive?.Number == number)
        {
            chauffeur.Arrive();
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
            chauffeur.Avoid(blockage, Picture.RouterAt(nowS), nowS);
            Tick(nowS);
        }
    }

    /// <summary>Takes any fleet message. A goal is acted on at once.</summary>
    public void Receive(FleetMessage message, double nowS)
    {
        if (Picture.Receive(message, nowS) && message is GoalOrder order && order.Shuttle == Picture.Self.Name
            && order.Authority == Picture.Authority && orders.Admit(order, nowS))
        {
            chauffeur.Take(order.Goal, nowS);
            chauffeur.Advance(Picture.RouterAt(nowS), nowS);
            SendStatus(nowS);
        }
    }

    public void Tick(double nowS)
    {
        startedS ??= nowS;
        chauffeur.Advance(Picture.RouterAt(nowS), nowS);
        Picture.ShareEvidence(Recorder, Outbox, nowS);
        if (statuses.Due(nowS) || chauffeur.ActivityAt(nowS) != latestActivity)
        {
            SendStatus(nowS);
        }

        if (IsSelfDispatching(nowS) && chauffeur.IsFree(nowS) && plans.Due(nowS)
            && dispatcher.Plan(nowS, _ => null).Find(change => change.Shuttle == Picture.Self.Name).Goal is { } goal)
        {
            chauffeur.Take(goal, nowS);
            chauffeur.Advance(Picture.RouterAt(nowS), nowS);
            SendStatus(nowS);
        }
    }

    /// <summary>Sends the evidence that waits for the next batch, as at the end of a bag.</summary>
    public void Flush(double nowS)
    {
        Picture.HurryEvidence();
        Picture.ShareEvidence(Recorder, Outbox, nowS);
    }

    /// <summary>A shuttle that has never heard of a coordinator stays put: nobody has yet asked it to move.</summary>
    private bool IsSelfDispatching(double nowS) =>
        Picture.Settings.SelfDispatchS > 0 && Picture.Authority != default
        && Math.Abs(nowS - (Picture.LeaderHeardS ?? startedS ?? nowS)) > Picture.Settings.SelfDispatchS;

    private void SendStatus(double nowS)
    {
        var ready = chauffeur.Ready(Picture.RouterAt(nowS), nowS);
        latestActivity = chauffeur.ActivityAt(nowS);
        var offMap = ready is null && latestActivity == Activity.Idle;
        var repeatsClosures = Status.Sequence % (1 + (Picture.Closures.Links.Count / ClosuresPerStatus)) == 0;
        Status = new ShuttleStatus(Picture.Self, Status.Sequence + 1, offMap ? Activity.Unlocated : latestActivity)
        {
            Pose = chauffeur.Pose,
            Goal = chauffeur.Goal,
            ReadyAt = ready?.Node,
            ReadyInS = ready?.InS ?? 0,
            Authority = Picture.Authority,
            OrderNumber = orders.LatestUnder(Picture.Authority),
            SelfDispatching = IsSelfDispatching(nowS),
            Closures = repeatsClosures ? Picture.Closures : Closures.None,
            Avoided = [.. Picture.Blockages.At(nowS).Where(each => each.IsShared).Select(each => each.Link.Id)],
            Riders = riders,
            EmptyM = chauffeur.EmptyM,
        };
        Picture.Roster.Receive(Status, nowS);
        Outbox.Enqueue(Status);
    }
}
