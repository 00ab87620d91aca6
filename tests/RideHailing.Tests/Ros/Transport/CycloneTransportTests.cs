using RideHailing.Ros.Cdr;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Ros.Transport;

internal sealed class CycloneTransportTests : TransportContract
{
    private readonly List<string> warnings = [];
    private DdsDomain domain;

    [OneTimeSetUp]
    public void Claim() => domain = new DdsDomain();

    [OneTimeTearDown]
    public void Release() => domain?.Dispose();

    [Test]
    public void A_big_endian_message_is_passed_on_untouched()
    {
        byte[] message = [0, 0, 0, 0, 0, 0, 0, 4, (byte)'a', (byte)'b', (byte)'c', 0];
        var heard = "";
        Node().Subscribe("/big", "std_msgs/msg/String", Qos.Default, bytes =>
            heard = CdrCodec.Decode<Text>(bytes).Data);

        Node().Advertise("/big", "std_msgs/msg/String", Qos.Default).Publish(message);

        SpinUntil(() => heard != "");
        Assert.That(heard, Is.EqualTo("abc"));
    }

    [Test]
    public void A_request_from_another_rmw_is_reported_and_never_served()
    {
        var served = false;
        Node().Serve("/go", "pkg/srv/Go", (_, _) => served = true);
        using var stranger = Stranger();
        using var requests = new DdsEndpoint(
            stranger.Entity, writes: true, "rq/goRequest", "pkg::srv::dds_::Go_Request_", Qos.Default, "");

        requests.Publish(CdrCodec.Encode(new Text("long enough to pass for a frame")), DdsEndpoint.NowNs);

        SpinUntil(() => warnings.Any(warning => warning.Contains("client of /go", StringComparison.Ordinal)));
        Assert.That(served, Is.False);
    }

    [Test]
    public void A_server_on_another_rmw_is_reported_and_never_called()
    {
        using var stranger = Stranger();
        using var requests = new DdsEndpoint(
            stranger.Entity, writes: false, "rq/goRequest", "pkg::srv::dds_::Go_Request_", Qos.Default, "");
        var client = Node().Connect("/go", "pkg/srv/Go", (_, _) => { });

        client.Send(CdrCodec.Encode(new Text("drive")));

        Assert.That(client.Matched, Is.Zero);
        Assert.That(warnings, Has.One.Contains("server of /go"));
        requests.Drain(null, (_, _) => Assert.Fail("The request was sent."));
    }

    [Test]
    public void No_endpoint_has_the_empty_user_data_that_Jazzy_warns_of()
    {
        using var tool = Stranger();
        using var graph = GraphReader(tool);
        using var reader = new DdsEndpoint(tool.Entity, writes: false, "rt/out", "pkg::msg::dds_::T_", Qos.Default, "");
        using var writer = new DdsEndpoint(tool.Entity, writes: true, "rt/in", "pkg::msg::dds_::T_", Qos.Default, "");
        using var transport = new CycloneTransport(new NodeName("a"), domain.Options with { Distribution = "jazzy" });

        transport.Advertise("/out", "pkg/msg/T", Qos.Default);
        transport.Subscribe("/in", "pkg/msg/T", Qos.Default, _ => { });

        Assert.That(
            new[] { graph, reader, writer }.SelectMany(endpoint => endpoint.PeerValues("maker")),
            Is.EqualTo(Enumerable.Repeat("ridehail", 3)));
    }

    [TestCase("humble", 24)]
    [TestCase("jazzy", 16)]
    public void The_node_is_announced_with_the_gid_size_of_its_distribution(string distribution, int size)
    {
        using var tool = Stranger();
        using var graph = GraphReader(tool);
        var options = domain.Options with { Distribution = distribution };
        using var transport = new CycloneTransport(new NodeName("shuttle", "/a"), options);

        transport.Advertise("/state", "std_msgs/msg/String", Qos.Default);

        byte[] message = [];
        graph.Drain(null, (bytes, _) => message = bytes.ToArray());
        var reader = new CdrReader(message);
        reader.Skip<byte>(size);
        Assert.That((reader.ReadLength(), reader.ReadString(), reader.ReadString()), Is.EqualTo((1, "/a", "shuttle")));
        Assert.That((reader.ReadLength(), reader.ReadLength(), reader.Remaining), Is.EqualTo((0, 1, size)));
    }

    [Test]
    public void Nothing_is_announced_when_the_distribution_is_not_known()
    {
        using var tool = Stranger();
        using var graph = GraphReader(tool);

        Node().Advertise("/state", "std_msgs/msg/String", Qos.Default);

        Assert.That(graph.Matched, Is.Zero);
    }

    protected override ITransport Join(string nodeName) =>
        new CycloneTransport(new NodeName(nodeName), domain.Options, warnings.Add);

    private static DdsEndpoint GraphReader(DdsParticipant tool) => new(
        tool.Entity,
        writes: false,
        "ros_discovery_info",
        "rmw_dds_common::msg::dds_::ParticipantEntitiesInfo_",
        Qos.LatchedLast,
        "");

    private DdsParticipant Stranger() =>
        new(domain.Options, new(new CycloneConfig(domain.Options, CycloneLibrary.Release).OnLoopback(), []), null);
}
