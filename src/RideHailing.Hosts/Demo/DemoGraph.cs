using RideHailing.Ros.Node;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Hosts.Demo;

/// <summary>
/// The demo's ROS nodes, each a DDS participant of its own, spun in turn by one thread. Within a process Cyclone DDS
/// has delivered a message by the time that it is written, so one turn of every node hears all that was said before.
/// </summary>
internal sealed class DemoGraph(DdsOptions dds) : IDisposable
{
    // Only a publisher outside the demo could keep the nodes talking for longer.
    private const int MostRounds = 50;

    private static readonly NodeOptions Options = new() { UseSimTime = true, Console = TextWriter.Null };

    private readonly List<RosNode> nodes = [];
    private readonly List<CycloneTransport> transports = [];

    private long Deliveries => transports.Sum(transport => transport.Deliveries);

    /// <summary>Opens a node on simulated time, which logs to /rosout alone and has its own transforms.</summary>
    public RosNode Open(string name, string space = "/")
    {
        var nodeName = new NodeName(name, space, [new("/tf", "tf"), new("/tf_static", "tf_static")]);
        RosNode? node = null;
        transports.Add(new CycloneTransport(nodeName, dds, text => node?.Log.Warn(text)));
        node = new RosNode(nodeName, transports[^1], Options);
        nodes.Add(node);
        return node;
    }

    public void Close(RosNode node)
    {
        nodes.Remove(node);
        node.Dispose();
    }

    /// <summary>Gives each node one turn. The last opened goes first.</summary>
    public void Spin()
    {
        for (var i = nodes.Count - 1; i >= 0; i--)
        {
            nodes[i].SpinOnce(TimeSpan.Zero);
        }
    }

    /// <summary>
    /// Spins until nobody has anything left to hear. Further turns at the same time then change nothing, so a run does
    /// not depend on how many of them the machine has time for.
    /// </summary>
    public void Settle()
    {
        var heard = -1L;
        for (var round = 0; round < MostRounds && heard != Deliveries; round++)
        {
            heard = Deliveries;
            Spin();
        }
    }

    /// <summary>Spins at least once, and then until something holds, resting between rounds.</summary>
    public void SpinUntil(Func<bool> done, CancellationToken stop)
    {
        const int RestMilliseconds = 4;
        for (Spin(); !done() && !stop.WaitHandle.WaitOne(RestMilliseconds);)
        {
            Spin();
        }
    }

    public void Dispose() => nodes.ForEach(node => node.Dispose());
}
