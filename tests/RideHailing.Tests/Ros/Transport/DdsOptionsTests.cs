using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Ros.Transport;

internal sealed class DdsOptionsTests
{
    [TestCase("ROS_LOCALHOST_ONLY=1", true)]
    [TestCase("ROS_LOCALHOST_ONLY=1 ROS_AUTOMATIC_DISCOVERY_RANGE=SUBNET ROS_STATIC_PEERS=peer", true)]
    [TestCase("ROS_AUTOMATIC_DISCOVERY_RANGE=localhost", true)]
    [TestCase("ROS_AUTOMATIC_DISCOVERY_RANGE=OFF", true)]
    [TestCase("ROS_LOCALHOST_ONLY=0", false)]
    [TestCase("ROS_AUTOMATIC_DISCOVERY_RANGE=SYSTEM_DEFAULT", false)]
    public void The_environment_decides_whether_dds_stays_on_loopback(string variables, bool loopback)
    {
        var config = Config($"{variables} CYCLONEDDS_URI=mine.xml");

        Assert.That(config.Contains("10.0.0.5", StringComparison.Ordinal), Is.EqualTo(!loopback));
        Assert.That(config.Contains("<AllowMulticast>false", StringComparison.Ordinal), Is.EqualTo(loopback));
        Assert.That(config.EndsWith(",mine.xml", StringComparison.Ordinal), Is.EqualTo(!loopback));
    }

    [TestCase(CycloneRelease.V0Dot8, "<NetworkInterfaceAddress>127.0.0.1<", false)]
    [TestCase(CycloneRelease.V0Dot10, "<NetworkInterface address=\"127.0.0.1\"", false)]
    [TestCase(CycloneRelease.V11, "<NetworkInterface address=\"127.0.0.1\"", true)]
    public void Each_release_is_configured_in_words_that_it_knows(CycloneRelease release, string loopback, bool prunes)
    {
        var config = Config("ROS_LOCALHOST_ONLY=1", release);

        Assert.That(config, Does.Contain(loopback));
        Assert.That(config.Contains("<InitialLocatorPruneDelay>inf<", StringComparison.Ordinal), Is.EqualTo(prunes));
    }

    [Test]
    public void Static_peers_are_listed_as_text() => Assert.That(
        Config("ROS_STATIC_PEERS=a;\"b"),
        Does.Contain("<Peer address=\"a\"/><Peer address=\"&quot;b\"/>"));

    [TestCase("ROS_SECURITY_ENABLE=True")]
    [TestCase("ROS_DOMAIN_ID=233")]
    [TestCase("ROS_DOMAIN_ID=-1")]
    [TestCase("ROS_DOMAIN_ID=seven")]
    [TestCase("ROS_LOCALHOST_ONLY=yes")]
    [TestCase("ROS_AUTOMATIC_DISCOVERY_RANGE=LOCAL")]
    public void A_bad_value_is_refused_by_name(string variable) => Assert.That(
        () => Config(variable),
        Throws.TypeOf<InvalidDataException>().With.Message.StartsWith(variable.Split('=')[0]));

    private static string Config(string variables, CycloneRelease release = CycloneRelease.V0Dot10) => string.Concat(
        new LegPlan(Options(variables), release, secure: false).For([new("wlan0", 2, "10.0.0.5")], [])
            .Select(leg => leg.Config));

    private static DdsOptions Options(string variables) => DdsOptions.FromEnvironment(name => variables.Split(' ')
        .Select(variable => variable.Split('=')).FirstOrDefault(pair => pair[0] == name)?[1]);
}
