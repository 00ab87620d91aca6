using RideHailing.Bags;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;
using Text = RideHailing.Tests.Ros.Transport.TransportContract.Text;

namespace RideHailing.Tests.Ros.Transport;

/// <summary>Within one process Cyclone hands samples over whole, so only here do they cross a socket.</summary>
internal sealed class CycloneAcrossProcessesTests
{
    [Test]
    public void A_message_of_many_fragments_is_put_together_again()
    {
        using var domain = new DdsDomain();
        using var folder = new ScratchFolder();
        var sent = new Text(new Random(1).GetHexString(226_001));
        var type = MessageType.Of<Text>();
        using (var bag = new BagWriter(folder.PathOf("bag")))
        {
            var topic = bag.AddTopic(new BagTopic("/big", type.Name), type.Schema);
            bag.Write(topic, 1_000_000_000, CdrCodec.Encode(sent));
            bag.Write(topic, 1_500_000_000, CdrCodec.Encode(sent));
        }

        var name = new NodeName("listener");
        using var node = new RosNode(name, new CycloneTransport(name, domain.Options));
        Text? heard = null;
        node.Subscribe<Text>("/big", Qos.Default, message => heard = message);
        using var player = new NodeProcess(domain, "bag", "play", folder.PathOf("bag"), "--loop");

        Eventually.Holds(() => heard is not null, () => node.SpinOnce(TimeSpan.FromMilliseconds(50)));
        Assert.That(heard == sent);
    }
}
