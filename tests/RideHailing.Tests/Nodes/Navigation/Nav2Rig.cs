using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using RideHailing.Core.Clocks;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Navigation;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Nav2;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport.Cyclone;
using RideHailing.Ros.Transport.InMemory;

namespace RideHailing.Tests.Nodes.Navigation;

/// <summary>A shuttle's navigator and an action server, on two nodes whose clock the test moves.</summary>
internal sealed class Nav2Rig : TimeProvider, IDisposable
{
    private readonly DdsDomain? domain;
    private readonly InMemoryNetwork network = new();
    private readonly string distribution;
    private readonly Nav2Interface chosen;
    private RosNode node;
    private RosNode serverNode;

    public Nav2Rig(bool overDds, string distribution = "humble", Nav2Interface chosen = Nav2Interface.Path)
    {
        this.chosen = chosen;
        domain = overDds ? new DdsDomain() : null;
        this.distribution = distribution;
        StartServer();
        StartNavigator();
        Until(() => Navigator.Health.Level == DiagnosticLevel.Ok);
    }

    public TestShuttle Shuttle { get; } = new();

    public INavigator Navigator { get; private set; }

    public Nav2Server Server { get; private set; }

    public LossyTransport ToShuttle { get; private set; }

    public LossyTransport ToServer { get; private set; }

    /// <summary>Each goal that the server began: its action, then the x, y and degrees of its last pose.</summary>
    public List<string> Goals { get; } = [];

    public string Failures => Navigator.Health.Values.Single(value => value.Key == "failures_in_a_row").Value;

    public override long TimestampFrequency => 1000;

    public override long GetTimestamp() => (long)(Shuttle.NowS * 1000);

    public static string Describe(PoseStamped pose)
    {
        var (position, orientation) = pose.Pose;
        static int Whole(double value) => (int)Math.Round(value);
        return $"({Whole(position.X)} {Whole(position.Y)} {Whole(double.RadiansToDegrees(orientation.Yaw))})";
    }

    [MemberNotNull(nameof(serverNode), nameof(Server), nameof(ToServer))]
    public void StartServer()
    {
        serverNode?.Dispose();
        (serverNode, ToServer) = Join("bt_navigator");
        Server = new Nav2Server(serverNode, Nav2Actions.LayoutOf(distribution));
        Server.Started += () => Goals.Add($"{Server.Action!.Name} {Describe(Server.Poses[^1])}");
    }

    [MemberNotNull(nameof(node), nameof(Navigator), nameof(ToShuttle))]
    public void StartNavigator()
    {
        node?.Dispose();
        (node, ToShuttle) = Join("shuttle");
        Navigator = new NavigationSettings { Interface = chosen }
            .CreateNavigator(node, Shuttle.Campus, "map", distribution);
    }

    public void Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        Eventually.Holds(condition, Step, text);

    public void Pass(double seconds)
    {
        Shuttle.NowS += seconds;
        for (var i = 0; i < 5; i++)
        {
            Step();
        }
    }

    /// <summary>Halts the navigator while the server runs on another thread.</summary>
    public void Halt()
    {
        using var stop = new CancellationTokenSource();
        var serving = serverNode.RunAsync(stop.Token);
        Navigator.Halt();
        stop.Cancel();
        serving.Wait();
    }

    public void Dispose()
    {
        node.Dispose();
        serverNode.Dispose();
        domain?.Dispose();
    }

    private void Step()
    {
        var wait = TimeSpan.FromMilliseconds(domain is null ? 0 : 1);
        Shuttle.Tick();
        Navigator.Update(Shuttle.Agent, new RosTime(Shuttle.NowS));
        serverNode.SpinOnce(wait);
        node.SpinOnce(wait);
    }

    private (RosNode Node, LossyTransport Transport) Join(string nodeName)
    {
        var name = new NodeName(nodeName, "/a");
        var transport = new LossyTransport(
            domain is null ? network.Join() : new CycloneTransport(name, domain.Options));
        return (new RosNode(name, transport, new NodeOptions { Time = this, Console = TextWriter.Null }), transport);
    }
}
