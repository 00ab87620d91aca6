using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Storage;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Faults;

/// <summary>A computer with a clock and a disk, which runs a production shuttle agent or coordinator.</summary>
internal sealed class FaultHost(FaultFleet fleet, string name, Vehicle? vehicle)
{
    private const double RetryS = 10;

    private readonly PeriodicTrigger seconds = new(Duration.FromSeconds(1));
    private StateKeeper? keeper;
    private PoseGate gate = new();
    private double? retryAtS;
    private double wrongAtStartS;

    public string Name => name;

    /// <summary>Null for a coordinator.</summary>
    public Vehicle? Vehicle { get; set; } = vehicle;

    public FaultDisk Disk { get; } = new();

    /// <summary>A few seconds, as clocks differ without being wrong.</summary>
    public double SkewS { get; set; }

    /// <summary>How wrong its wall clock is besides.</summary>
    public double ErrorS { get; set; }

    /// <summary>Its own time, which started at its wall clock's.</summary>
    public RosTime Now => new(fleet.NowS + wrongAtStartS);

    /// <summary>Whether it sends no clock readings and no roll calls, like release 0.1.0.</summary>
    public bool IsOld { get; set; }

    /// <summary>Whether its tracker and its localiser are on.</summary>
    public bool Sensing { get; set; } = true;

    /// <summary>Where another vehicle stands that publishes under this one's name.</summary>
    public Pose? Namesake { get; set; }

    public ulong Run { get; private set; }

    /// <summary>When it last lost something that it had not stored, or its whole store.</summary>
    public double LastLossS { get; set; } = double.NegativeInfinity;

    /// <summary>False plants a fault: the shuttle speaks of calls as if it had no store.</summary>
    public bool WaitsForItsDisk { get; set; } = true;

    public bool IsUp => keeper is not null;

    public bool Leading => Coordinator is { Leading: true };

    /// <summary>Whether its disk keeps up with it.</summary>
    public bool Storing => !Disk.Full && retryAtS is null;

    public ShuttleAgent? Agent { get; private set; }

    public Coordinator? Coordinator { get; private set; }

    public FleetState Fleet => keeper!.Fleet;

    /// <summary>What it makes of its store.</summary>
    public Func<StoredState, StoredState> Load { get; set; } = stored => stored;

    /// <summary>Raised when it has taken up its stored duty.</summary>
    public event Action? Resumed;

    public void Start(StoredState? stored = null)
    {
        Run++;
        wrongAtStartS = SkewS + ErrorS;
        gate = new PoseGate();
        Agent = Vehicle is null ? null : new ShuttleAgent(name, Run, fleet.Campus, fleet.Settings);
        Coordinator = Vehicle is null ? new Coordinator(name, Run, fleet.Campus, fleet.Settings) : null;
        keeper = new StateKeeper(Agent?.Fleet ?? Coordinator!.Fleet, Agent, Coordinator?.Desk.Book);
        Fleet.Clock.Earliest = FleetLink.EarliestDate;
        seconds.Hurry();
        if (!IsOld)
        {
            Fleet.ReadClock(Now, Duration.Zero);
        }

        if (Disk.Locked)
        {
            keeper.Resume(Load(StoredState.Unknown(Doubt.StoreUnread)), Now);
            retryAtS = fleet.NowS + 1;
        }
        else
        {
            Resume(stored);
        }
    }

    public void Kill()
    {
        LastLossS = Disk.Busy || !Storing ? fleet.NowS : LastLossS;
        (Agent, Coordinator, keeper, retryAtS) = (null, null, null, null);
        Disk.CutPower();
    }

    public void SetClosed(LinkId link, bool closed) => Coordinator!.SetClosed(link, closed);

    public void Receive(FleetMessage message)
    {
        Agent?.Receive(message, Now);
        Coordinator?.Receive(message, Now);
    }

    /// <summary>Lets a step pass, and returns what there is to send.</summary>
    public Queue<FleetMessage> Step()
    {
        var outbox = Agent?.Outbox ?? Coordinator!.Outbox;
        if (!IsOld && seconds.Due(Now))
        {
            outbox.Enqueue(Fleet.ReadClock(Now, Duration.FromSeconds(SkewS + ErrorS - wrongAtStartS)));
            if (Coordinator?.CallRoll(Now) is { } roll)
            {
                outbox.Enqueue(roll);
            }
        }

        if (Agent is not null && Sensing)
        {
            // As under a navigator, the vehicle stands while its shuttle has no pose.
            Vehicle!.Move(Agent.HasPose(Now) ? Agent.Drive : null, FaultFleet.StepS);
            gate.Pass(Agent, Vehicle.Pose, Now, Now);
            if (Namesake is { } pose)
            {
                gate.Pass(Agent, pose, Now, Now);
                outbox.Enqueue(Agent.Status with { Sender = new(name, ~Run, Fleet.Self.Map), Pose = pose });
            }
        }

        Agent?.Tick(Now);
        Coordinator?.Tick(Now);
        Store();
        return outbox;
    }

    private void Resume(StoredState? stored = null)
    {
        keeper!.Resume(stored ?? Load(Disk.Read()), Now);
        Resumed?.Invoke();
    }

    private void Store()
    {
        retryAtS = Disk.Finish(fleet.NowS) ? retryAtS : fleet.NowS + RetryS;
        if (fleet.NowS >= retryAtS && !Disk.Locked)
        {
            retryAtS = null;
            if (keeper!.AwaitsStore)
            {
                Resume();
            }
            else
            {
                keeper.Reconcile(Load(Disk.Read()), Now);
            }
        }

        keeper!.NoteFailing(retryAtS is not null);
        keeper.Written(Disk.Locked ? NodeState.None : Disk.Node);
        Agent?.Calls.Stored = WaitsForItsDisk ? Agent.Calls.Stored : null;
        if (retryAtS is null && !Disk.Busy && keeper.TakeUpdate(new SteadyTime(fleet.NowS)) is { } update)
        {
            Disk.Begin(update, fleet.NowS + fleet.Random.NextDouble());
        }
    }
}
