using System.Runtime.CompilerServices;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.InMemory;

namespace RideHailing.Tests.Support;

/// <summary>Nodes on an in-memory graph, spun on the test's thread under a clock that the test moves.</summary>
internal sealed class TestGraph : TimeProvider, IDisposable
{
    private readonly List<RosNode> nodes = [];
    private readonly StringWriter console = new();
    private TimeSpan elapsed;

    public TestGraph() => Probe = Add(new NodeName("probe"));

    public InMemoryNetwork Network { get; } = new();

    /// <summary>The test's own node.</summary>
    public RosNode Probe { get; }

    /// <summary>All that the nodes have logged.</summary>
    public string Log => console.ToString();

    /// <summary>How far the wall clock has been set forward.</summary>
    public TimeSpan WallStep { get; set; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => elapsed.Ticks;

    public override DateTimeOffset GetUtcNow() =>
        DateTimeOffset.UnixEpoch.AddSeconds(1_700_000_000) + elapsed + WallStep;

    public RosNode Add(NodeName name, bool useSimTime = false)
    {
        var options = new NodeOptions { UseSimTime = useSimTime, Console = console, Time = this };
        nodes.Add(new RosNode(name, Network.Join(), options));
        return nodes[^1];
    }

    public void Remove(RosNode node)
    {
        nodes.Remove(node);
        node.Dispose();
    }

    /// <summary>Lets time pass in tenths of a second, doing <paramref name="each"/> before each.</summary>
    public void Run(double seconds, Action? each = null)
    {
        for (var step = 0; step < Math.Round(seconds * 10); step++)
        {
            elapsed += TimeSpan.FromMilliseconds(100);
            each?.Invoke();
            Settle();
        }
    }

    public void RunUntil(
        Func<bool> condition, Action? each = null, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        for (var step = 0; !condition(); step++)
        {
            Assert.That(step, Is.LessThan(10_000), () => $"This never came true: {text}\n{Log}");
            Run(0.1, each);
        }
    }

    /// <summary>Delivers messages, and the answers to them, without time passing.</summary>
    public void Settle()
    {
        for (var round = 0; round < 3; round++)
        {
            nodes.ForEach(node => node.SpinOnce(TimeSpan.Zero));
        }
    }

    /// <summary>A list that gathers a topic's messages from now on.</summary>
    public List<T> Listen<T>(string topic, Qos? qos = null)
    {
        var heard = new List<T>();
        Probe.Subscribe<T>(topic, qos ?? Qos.Default, heard.Add);
        return heard;
    }

    public TResponse Call<TRequest, TResponse>(string service, TRequest request)
        where TRequest : notnull
        where TResponse : class
    {
        TResponse? response = null;
        using var client = Probe.Connect<TRequest, TResponse>(service);
        client.Call(request, TimeSpan.FromSeconds(1), reply => response = reply);
        Settle();
        return response ?? throw new AssertionException($"{service} did not answer.\n{Log}");
    }

    public void Dispose()
    {
        nodes.ForEach(node => node.Dispose());
        console.Dispose();
    }
}
