using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;

namespace RideHailing.Tests.Nodes.Navigation;

/// <summary>
/// A real agent on a square of two-way paths, 100 m a side: nodes 0 (0, 0), 1 (100, 0), 2 (100, 100) and 3 (0, 100).
/// </summary>
internal sealed class TestShuttle
{
    private long orders;

    public TestShuttle()
    {
        Node[] nodes = [new(0, new(0, 0)), new(1, new(100, 0)) { Name = "Library" }, new(2, new(100, 100)),
            new(3, new(0, 100))];
        Campus = new CampusGraph(nodes, Enumerable.Range(0, 4)
            .SelectMany(i => new LinkSpec[] { new(i, (i + 1) % 4), new((i + 1) % 4, i) }));
        Agent = new ShuttleAgent("a", 1, Campus, new FleetSettings { SelfDispatchS = 0 });
    }

    public CampusGraph Campus { get; }

    public ShuttleAgent Agent { get; }

    public Pose Pose { get; set; }

    public double NowS { get; set; } = 1000;

    public void Tick()
    {
        Agent.UpdatePose(Pose, NowS);
        Agent.Tick(NowS);
        Agent.Outbox.Clear();
    }

    public void Order(GoalKind kind, params int[] nodes)
    {
        Tick();
        var goal = new Goal(kind, [.. nodes.Select(node => new NodeId(node))], "");
        Agent.Receive(new GoalOrder(new("c", 1, Campus.Fingerprint), new(1, 1), ++orders, "a", goal, NowS + 9), NowS);
    }

    public void Hail(int destination)
    {
        Tick();
        Assert.That(Agent.Hail(new NodeId(destination), NowS), Is.EqualTo(HailAnswer.Accepted));
    }
}
