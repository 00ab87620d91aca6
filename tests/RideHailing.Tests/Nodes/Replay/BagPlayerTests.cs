using RideHailing.Bags;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Nodes.Replay;

internal sealed class BagPlayerTests
{
    [Test]
    public void On_real_dds_a_bag_loops_with_its_clock_and_a_late_subscriber_gets_what_was_latched()
    {
        using var domain = new DdsDomain();
        using var scratch = new ScratchFolder();
        var type = MessageType.Of<Header>();
        using (var bag = new BagWriter(scratch.PathOf("a")))
        {
            var latched = bag.AddTopic(new BagTopic("/latched", type.Name) { Latched = true }, type.Schema);
            var beats = bag.AddTopic(new BagTopic("/beat", type.Name), type.Schema);
            bag.Write(latched, 100_000_000_000, CdrCodec.Encode(new Header(default, "kept")));
            for (var second = 100; second < 110; second++)
            {
                bag.Write(beats, second * 1_000_000_000L, CdrCodec.Encode(new Header(new Time(second, 0), "")));
            }
        }

        var name = new NodeName("listener");
        using var node = new RosNode(name, new CycloneTransport(name, domain.Options));
        var (heard, clock, kept) = (new List<int>(), new List<double>(), new List<string>());
        node.Subscribe<Header>("/pulse", Qos.Default, header => heard.Add(header.Stamp.Sec));
        node.Subscribe<ClockMessage>("/clock", Qos.SensorData, message => clock.Add(message.Clock.Seconds));
        var start = CommandRun.StartInfo(
            "bag", "play", scratch.PathOf("a"), "--rate", "20", "--loop", "--clock", "--remap", "/beat:=/pulse");
        start.Environment["ROS_DOMAIN_ID"] = $"{domain.Id}";
        using var player = System.Diagnostics.Process.Start(start)!;
        try
        {
            void Spin() => node.SpinOnce(TimeSpan.FromMilliseconds(20));
            Eventually.Holds(() => string.Join(' ', heard).Contains("108 109 100 101") && clock.Count > 5, Spin);
            node.Subscribe<Header>("/latched", Qos.LatchedLast, header => kept.Add(header.FrameId));
            Eventually.Holds(() => kept.Contains("kept"), Spin);
        }
        finally
        {
            player.Kill();
        }

        Assert.That(clock, Is.All.InRange(100, 109));
    }
}
