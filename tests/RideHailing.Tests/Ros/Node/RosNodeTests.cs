using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Parameters;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.InMemory;

namespace RideHailing.Tests.Ros.Node;

internal sealed class RosNodeTests
{
    [TestCase("odom", false, "/east/odom")]
    [TestCase("/tf", false, "/east/tf")]
    [TestCase("~/state", false, "/east/shuttle/state")]
    [TestCase("/east/tracks", false, "/first")]
    [TestCase("hail", false, "/east/hail")]
    [TestCase("hail", true, "/call")]
    public void Names_are_made_whole_and_remapped(string name, bool isService, string whole)
    {
        RemapRule[] rules =
        [
            new("/tf", "tf"),
            new("tracks", "/first"),
            new("tracks", "/second"),
            new("hail", "/call") { ForTopics = false },
        ];

        Assert.That(new NodeName("shuttle", "east", rules).Resolve(name, isService), Is.EqualTo(whole));
    }

    [TestCase("")]
    [TestCase("a b")]
    [TestCase("a//b")]
    [TestCase("1st")]
    [TestCase("a\n")]
    public void A_name_that_ros_forbids_is_refused(string name) =>
        Assert.That(() => new NodeName("shuttle").Resolve(name), Throws.TypeOf<InvalidDataException>());

    [Test]
    public void Timers_in_ros_time_follow_the_clock_topic_through_a_jump_back()
    {
        using var graph = new TestGraph();
        var node = graph.Add(new NodeName("follower"), useSimTime: true);
        var fired = new List<double>();
        node.EveryInRosTime(TimeSpan.FromSeconds(1), () => fired.Add(node.Clock.Now.Seconds));
        var clock = graph.Probe.Advertise<ClockMessage>("/clock", Qos.SensorData);

        graph.Run(3);
        foreach (var seconds in new[] { 100, 100.5, 101, 5, 5.5, 6 })
        {
            clock.Publish(new ClockMessage(Time.FromSeconds(seconds)));
            graph.Settle();
        }

        Assert.That(fired, Is.EqualTo(new[] { 100, 101, 5, 6 }));
    }

    [Test]
    public void Bad_messages_are_counted_and_reported_once_and_good_ones_still_arrive()
    {
        using var graph = new TestGraph();
        var node = graph.Add(new NodeName("listener"));
        var diagnostics = new NodeDiagnostics(node);
        var heard = new List<string>();
        node.Subscribe<Header>("/in", Qos.Default, header => heard.Add(header.FrameId[1..]), maxBytes: 64);
        var headers = graph.Probe.Advertise<Header>("/in", Qos.Default);

        graph.Probe.Advertise("/in", "std_msgs/msg/Header", Qos.Default).Publish([0, 1, 0, 0, 9]);
        Array.ForEach([new string('x', 65), "", "/map"], frame => headers.Publish(new Header(default, frame)));
        graph.Run(1);

        Assert.That(heard, Is.EqualTo(new[] { "map" }));
        Assert.That(node.Dropped["/in"], Is.EqualTo(3));
        Assert.That(graph.Log.Split('\n'), Has.One.Contains("Dropped a message on /in"));
        Assert.That(diagnostics.Latest.Single().Level, Is.EqualTo(DiagnosticLevel.Warn));
    }

    [Test]
    public void The_log_reaches_rosout_as_one_line()
    {
        using var graph = new TestGraph();
        var node = graph.Add(new NodeName("shuttle", "/east"));
        node.Log.Debug("hidden");
        node.Log.Warn("one\n[ERROR] two");

        var heard = graph.Listen<LogMessage>("/rosout", Qos.LatchedLast with { Depth = 10 });
        graph.Settle();

        Assert.That((heard.Single().Name, heard[0].Level), Is.EqualTo(("east.shuttle", LogLevel.Warn)));
        Assert.That(graph.Log, Is.EqualTo("[WARN] [1700000000.000000000] [east.shuttle]: one [ERROR] two\n"));
    }

    [Test]
    public void A_call_that_is_answered_too_late_ends_once_without_a_reply()
    {
        using var graph = new TestGraph();
        Action<TriggerResponse>? reply = null;
        graph.Add(new NodeName("slow")).Serve<TriggerRequest, TriggerResponse>("/go", (_, send) => reply = send);
        var results = new List<TriggerResponse?>();
        graph.Probe.Connect<TriggerRequest, TriggerResponse>("/go").Call(new(), TimeSpan.FromSeconds(1), results.Add);

        graph.Run(2);
        reply!(new TriggerResponse(true, ""));
        graph.Run(2);

        Assert.That(results, Is.EqualTo(new TriggerResponse?[] { null }));
    }

    [Test]
    public async Task Another_thread_can_ask_a_running_node_and_is_not_left_waiting_on_a_stopped_one()
    {
        using var node = new RosNode(new NodeName("asked"), new InMemoryNetwork().Join());
        using var stop = new CancellationTokenSource();
        var running = node.RunAsync(stop.Token);

        var threads = await Task.WhenAll(Enumerable.Range(0, 20)
            .Select(_ => Task.Run(() => node.Ask(() => Environment.CurrentManagedThreadId))));
        await stop.CancelAsync();
        await running;

        Assert.That(threads.Distinct().Count(), Is.EqualTo(1));
        await Assert.ThatAsync(() => node.Ask(() => 1), Throws.InstanceOf<OperationCanceledException>());
    }
}
