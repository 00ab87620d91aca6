using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Rcl;

namespace RideHailing.Tests.Ros.Transport;

/// <summary>Runs where ROS 2 is sourced, on the RMW that RMW_IMPLEMENTATION selects.</summary>
internal sealed class RclTransportTests : TransportContract
{
    private DdsDomain domain;

    [OneTimeSetUp]
    public void Claim()
    {
        if (!RclTransport.IsAvailable)
        {
            Assert.Ignore("No ROS 2 is sourced: librcl.so is not on LD_LIBRARY_PATH.");
        }

        NativeEnvironment.KeepToLoopback();
        domain = new DdsDomain();
    }

    [OneTimeTearDown]
    public void Release() => domain?.Dispose();

    [TestCase("absent_msgs/msg/Tracks", "Install or build absent_msgs")]
    [TestCase("std_msgs/msg/Absent", "no type support for std_msgs/msg/Absent")]
    [TestCase("../std_msgs/msg/String", "not a ROS 2 type")]
    public void A_type_that_is_not_installed_is_refused_by_name(string type, string message) =>
        Assert.That(
            () => Node().Subscribe("/tracks", type, Qos.SensorData, _ => { }),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains(message));

    [Test]
    public void Each_of_several_publishers_has_its_type_read()
    {
        var observer = Node();
        Node().Advertise("/mixed", "std_msgs/msg/String", Qos.Default);
        Node().Advertise("/mixed", "std_msgs/msg/Bool", Qos.Default);

        SpinUntil(() => observer.PublishedTypes("/mixed").Count == 2);

        var types = observer.PublishedTypes("/mixed");
        Assert.That(types, Is.EqualTo(new[] { "std_msgs/msg/Bool", "std_msgs/msg/String" }));
    }

    protected override ITransport Join(string nodeName) => RclTransport.Open(nodeName, "/", domain.Id);
}
