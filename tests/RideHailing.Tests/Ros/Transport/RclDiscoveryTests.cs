using RideHailing.Ros.Transport.Cyclone;
using RideHailing.Ros.Transport.Rcl;

namespace RideHailing.Tests.Ros.Transport;

internal sealed class RclDiscoveryTests
{
    [Test]
    public void Localhost_only_reaches_rcl_in_the_words_of_every_distribution()
    {
        var variables = new Dictionary<string, string>
        {
            ["ROS_LOCALHOST_ONLY"] = "true",
            ["ROS_AUTOMATIC_DISCOVERY_RANGE"] = "SUBNET",
            ["ROS_STATIC_PEERS"] = "127.0.0.2",
        };
        foreach (var (name, value) in variables)
        {
            NativeEnvironment.Set(name, value);
        }

        RclDiscovery.Confine(DdsOptions.FromEnvironment(variables.GetValueOrDefault), knowsRanges: true, Assert.Fail);

        Assert.That(variables.Keys.Select(NativeEnvironment.Get), Is.EqualTo(new[] { "1", "LOCALHOST", "" }));
    }

    [TestCase("LOCALHOST", false, 1)]
    [TestCase("OFF", false, 1)]
    [TestCase("SUBNET", false, 0)]
    [TestCase("LOCALHOST", true, 0)]
    public void A_range_that_the_sourced_rcl_would_ignore_is_reported(string range, bool knowsRanges, int count)
    {
        var options = DdsOptions.FromEnvironment(name => name == "ROS_AUTOMATIC_DISCOVERY_RANGE" ? range : null);
        var warnings = new List<string>();

        RclDiscovery.Confine(options, knowsRanges, warnings.Add);

        Assert.That(warnings, Has.Exactly(count).Contains("ROS_LOCALHOST_ONLY=1"));
    }
}
