using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;

namespace RideHailing.Tests.Nodes.Navigation;

/// <summary>A real agent, whose pose, time and orders the test chooses.</summary>
internal class TestShuttle
{
    private long orders;

    /// <summary>
    /// The paper's vehicle, on two-way paths round nodes 0 (0, 0), 1 (100, 0), 2 (100, 100), 3 (0, 100).
    /// </summary>
    public TestShuttle()
        : this(Square(), new FleetSettings { SelfDispatch = Duration.Zero, Vehicle = VehicleSettings.Point }, "a")
    {
    }

    public TestShuttle(CampusGraph campus, FleetSettings settings, string name)
    {
        Campus = campus;
        Agent = new ShuttleAgent(name, 1, campus, settings);
    }

    public CampusGraph Campus { get; }

    public ShuttleAgent Agent { get; }

    public Pose Pose { get; set; }

    public bool IsLocated { get; set; } = true;

    public double NowS { get; set; } = 1000;

    public void Tick()
    {
        if (IsLocated)
        {
            Agent.UpdatePose(Pose, new RosTime(NowS));
        }

        Agent.Tick(new RosTime(NowS));
        Agent.Outbox.Clear();
    }

    public void Order(GoalKind kind, params int[] nodes)
    {
        Tick();
        var goal = new Goal(kind, [.. nodes.Select(node => new NodeId(node))], "");
        var coordinator = new Sender("c", 1, Campus.Fingerprint);
        Agent.Receive(
            new GoalOrder(coordinator, new(1, 1), ++orders, Agent.Fleet.Self.Name, goal, new RosTime(NowS + 9)),
            new RosTime(NowS));
    }

    public void Hail(int destination)
    {
        Tick();
        Assert.That(Agent.Hail(new NodeId(destination), new RosTime(NowS)), Is.EqualTo(HailAnswer.Accepted));
    }

    private static CampusGraph Square() => new(
        [new(0, new(0, 0)), new(1, new(100, 0)) { Name = "Library" }, new(2, new(100, 100)), new(3, new(0, 100))],
        Enumerable.Range(0, 4).SelectMany(i => new LinkSpec[] { new(i, (i + 1) % 4), new((i + 1) % 4, i) }));
}
