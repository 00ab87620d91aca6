using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Core.Fleet;

/// <summary>One agent on a body that follows its drives, with a coordinator whose words the test chooses.</summary>
internal sealed class DrivenShuttle
{
    private readonly PointVehicle vehicle;
    private readonly Sender coordinator;
    private long orders;

    public DrivenShuttle(CampusGraph campus, int node, FleetSettings? settings = null, string name = "a")
    {
        settings ??= new() { SelfDispatch = Duration.Zero, Vehicle = VehicleSettings.Point };
        Agent = new ShuttleAgent(name, run: 1, campus, settings);
        vehicle = new PointVehicle(new Pose(campus.Nodes[node].Position, 0));
        coordinator = new Sender("coordinator", 1, campus.Fingerprint);
        Run(1);
    }

    public ShuttleAgent Agent { get; }

    public double NowS { get; private set; }

    public Point Position => vehicle.Pose.Position;

    public Activity Activity => Agent.Status.Activity;

    public GoalOrder Order(GoalKind kind, params int[] nodes) => new(
        coordinator,
        new Authority(1, coordinator.Source),
        ++orders,
        Agent.Fleet.Self.Name,
        new Goal(kind, [.. nodes.Select(node => new NodeId(node))], "test"),
        new RosTime(NowS + 15));

    public void Hear(FleetMessage message) => Agent.Receive(message, new RosTime(NowS));

    public void Close(params LinkId[] links) =>
        Hear(new Heartbeat(coordinator, new(1, coordinator.Source), new(Agent.Fleet.Closures.Revision + 1, links)));

    /// <summary>Returns where it was after each second.</summary>
    public List<Point> Run(int seconds) => [.. Enumerable.Range(0, seconds).Select(_ => Step())];

    private Point Step()
    {
        vehicle.Move(Agent.Drive, 1);
        Agent.UpdatePose(vehicle.Pose, new RosTime(++NowS));
        Agent.Tick(new RosTime(NowS));
        return Position;
    }
}
