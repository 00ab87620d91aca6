using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Storage;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Faults;

/// <summary>A computer with a clock and a disk, which runs a production shuttle agent or coordinator.</summary>
internal sealed class FaultHost(FaultFleet fleet, string name, Vehicle? vehicle)
{
    private const double RetryS = 10;

    private Coordinator? coordinator;
    private StateKeeper? keeper;
    private double? retryAtS;

    public string Name => name;

    /// <summary>Null for a coordinator.</summary>
    public Vehicle? Vehicle => vehicle;

    public FaultDisk Disk { get; } = new();

    public double SkewS { get; set; }

    /// <summary>How wrong a clock that has not been set is.</summary>
    public double ErrorS { get; set; }

    public double ClockS => fleet.NowS + SkewS + ErrorS;

    /// <summary>Whether its tracker and its localiser are on.</summary>
    public bool Sensing { get; set; } = true;

    public ulong Run { get; private set; }

    public bool IsUp => keeper is not null;

    public bool Leading => coordinator is { Leading: true };

    /// <summary>Whether its disk keeps up with it.</summary>
    public bool Storing => !Disk.Full && retryAtS is null;

    public ShuttleAgent? Agent { get; private set; }

    public FleetState Fleet => keeper!.Fleet;

    public void Start(StoredState? stored = null)
    {
        Run++;
        Agent = vehicle is null ? null : new ShuttleAgent(name, Run, fleet.Campus, fleet.Settings);
        coordinator = vehicle is null ? new Coordinator(name, Run, fleet.Campus, fleet.Settings) : null;
        keeper = new StateKeeper(Agent?.Fleet ?? coordinator!.Fleet, Agent);
        keeper.Resume(stored ?? Disk.Read(), new RosTime(ClockS));
    }

    public void Kill()
    {
        (Agent, coordinator, keeper, retryAtS) = (null, null, null, null);
        Disk.CutPower();
    }

    public void SetClosed(LinkId link, bool closed) => coordinator!.SetClosed(link, closed);

    public void Receive(FleetMessage message)
    {
        Agent?.Receive(message, new RosTime(ClockS));
        coordinator?.Receive(message, new RosTime(ClockS));
    }

    /// <summary>Lets a step pass, and returns what there is to send.</summary>
    public Queue<FleetMessage> Step()
    {
        if (Agent is not null && Sensing)
        {
            vehicle!.Move(Agent.Drive, FaultFleet.StepS);
            Agent.UpdatePose(vehicle.Pose, new RosTime(ClockS));
        }

        Agent?.Tick(new RosTime(ClockS));
        coordinator?.Tick(new RosTime(ClockS));
        Store();
        return Agent?.Outbox ?? coordinator!.Outbox;
    }

    private void Store()
    {
        retryAtS = Disk.Finish(fleet.NowS) ? retryAtS : fleet.NowS + RetryS;
        if (fleet.NowS >= retryAtS)
        {
            retryAtS = null;
            keeper!.Reconcile(Disk.Read());
        }

        if (retryAtS is null && !Disk.Busy && keeper!.TakeUpdate(new SteadyTime(fleet.NowS)) is { } update)
        {
            Disk.Begin(update, fleet.NowS + fleet.Random.NextDouble());
        }
    }
}
