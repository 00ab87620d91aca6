using System.Runtime.CompilerServices;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Ros.Transport;

/// <summary>What every transport must do. It uses only types that any ROS 2 installation has.</summary>
internal abstract class TransportContract
{
    private const string TextType = "std_msgs/msg/String";
    private const string ServiceType = "rcl_interfaces/srv/GetParameterTypes";

    private readonly List<ITransport> joined = [];

    [TearDown]
    public void Leave()
    {
        joined.ForEach(transport => transport.Dispose());
        joined.Clear();
    }

    [TestCase(5)]
    [TestCase(300_000)]
    public void A_message_arrives_whole(int length)
    {
        var text = string.Concat(Enumerable.Range(0, length).Select(i => (char)('a' + (i % 23))));
        var publisher = Node().Advertise("/a/text", TextType, Qos.Default);
        var heard = Listen(Node(), "/a/text", Qos.Default, publisher);

        publisher.Publish(CdrCodec.Encode(new Text(text)));

        SpinUntil(() => heard.Count > 0);
        Assert.That(heard, Is.EqualTo(new[] { text }));
    }

    [Test]
    public void A_best_effort_publisher_is_heard()
    {
        var publisher = Node().Advertise("/tracks", TextType, Qos.SensorData);
        var heard = Listen(Node(), "/tracks", Qos.SensorData, publisher);

        SpinUntil(() =>
        {
            publisher.Publish(CdrCodec.Encode(new Text("walker")));
            return heard.Count > 0;
        });

        Assert.That(heard[0], Is.EqualTo("walker"));
    }

    [Test]
    public void A_late_subscription_gets_what_was_latched()
    {
        var qos = Qos.LatchedLast with { Depth = 2 };
        var publisher = Node().Advertise("/latched", TextType, qos);
        Array.ForEach(["a", "b", "c"], text => publisher.Publish(CdrCodec.Encode(new Text(text))));

        var heard = Listen(Node(), "/latched", qos with { Depth = 10 }, publisher);

        SpinUntil(() => heard.Contains("c"));
        Assert.That(heard, Is.EqualTo(new[] { "b", "c" }));
    }

    [Test]
    public void A_flood_keeps_only_the_newest_messages()
    {
        var publisher = Node().Advertise("/flood", TextType, Qos.Default with { Depth = 1000 });
        var heard = Listen(Node(), "/flood", Qos.Default with { Depth = 3 }, publisher);

        for (var i = 0; i < 500; i++)
        {
            publisher.Publish(CdrCodec.Encode(new Text($"{i}")));
        }

        SpinUntil(() => heard.Contains("499"));
        Assert.That(heard, Has.Count.LessThan(250));
        Assert.That(heard.Select(int.Parse), Is.Ordered);
    }

    [Test]
    public void A_publisher_is_listed_and_matched_until_it_goes()
    {
        var observer = Node();
        var subscription = observer.Subscribe("/passing", TextType, Qos.Default, _ => { });
        var publisher = Node().Advertise("/passing", TextType, Qos.Default);
        SpinUntil(() => subscription.Matched == 1 && observer.PublishedTypes("/passing").Count > 0);
        Assert.That(observer.PublishedTypes("/passing"), Is.EqualTo(new[] { TextType }));

        publisher.Dispose();

        SpinUntil(() => subscription.Matched == 0 && observer.PublishedTypes("/passing").Count == 0);
    }

    [Test]
    public void Each_client_gets_only_its_own_replies_even_late_and_out_of_order()
    {
        var waiting = new List<(int Count, MessageHandler Reply)>();
        Node().Serve("/count", ServiceType, (request, reply) =>
            waiting.Add((CdrCodec.Decode<Names>(request).Items.Length, reply)));
        var replies = new List<(int Client, long Sequence, int Count)>();
        var clients = Enumerable.Range(0, 2).Select(i => Node().Connect("/count", ServiceType, (sequence, reply) =>
            replies.Add((i, sequence, CdrCodec.Decode<Types>(reply).Items.Length)))).ToArray();
        SpinUntil(() => clients.All(client => client.Matched == 1));

        (int, long, int) Ask(int client, int count) =>
            (client, clients[client].Send(CdrCodec.Encode(new Names([.. Enumerable.Repeat("x", count)]))), count);
        (int, long, int)[] asked = [Ask(0, 1), Ask(1, 2), Ask(0, 3)];
        SpinUntil(() => waiting.Count == 3);
        waiting.Reverse();
        waiting.ForEach(request => request.Reply(CdrCodec.Encode(new Types(new byte[request.Count]))));

        SpinUntil(() => replies.Count >= 3);
        Assert.That(replies, Is.EquivalentTo(asked));
    }

    [Test]
    public void A_handler_may_dispose_its_own_subscription()
    {
        var publisher = Node().Advertise("/once", TextType, Qos.Default);
        var calls = 0;
        IEndpoint? subscription = null;
        subscription = Node().Subscribe("/once", TextType, Qos.Default, _ =>
        {
            calls++;
            subscription!.Dispose();
        });
        SpinUntil(() => publisher.Matched == 1 && subscription.Matched == 1);

        publisher.Publish(CdrCodec.Encode(new Text("a")));
        publisher.Publish(CdrCodec.Encode(new Text("b")));

        SpinUntil(() => publisher.Matched == 0);
        Assert.That(calls, Is.EqualTo(1));
    }

    [Test]
    public void Wake_ends_a_wait_whether_it_comes_before_or_during_it()
    {
        var transport = Node();
        transport.Wake();
        Assert.That(Task.Run(() => transport.Spin(TimeSpan.FromHours(1))).Wait(TimeSpan.FromMinutes(1)));

        var spinning = Task.Run(() => transport.Spin(TimeSpan.FromHours(1)));
        transport.Wake();
        Assert.That(spinning.Wait(TimeSpan.FromMinutes(1)));
    }

    /// <summary>A transport for one more node of the graph under test.</summary>
    protected abstract ITransport Join(string nodeName);

    protected ITransport Node()
    {
        joined.Add(Join($"node_{joined.Count}"));
        return joined[^1];
    }

    protected void SpinUntil(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        Eventually.Holds(condition, () => joined.ForEach(each => each.Spin(TimeSpan.FromMilliseconds(2))), text);

    private List<string> Listen(ITransport transport, string topic, Qos qos, IPublisher publisher)
    {
        var heard = new List<string>();
        var reader = transport.Subscribe(topic, TextType, qos, bytes => heard.Add(CdrCodec.Decode<Text>(bytes).Data));
        SpinUntil(() => publisher.Matched == 1 && reader.Matched == 1);
        return heard;
    }

    [RosMessage(TextType)]
    internal sealed record Text(string Data);

    [RosMessage(ServiceType + "_Request")]
    internal sealed record Names(string[] Items);

    [RosMessage(ServiceType + "_Response")]
    internal sealed record Types(byte[] Items);
}
