using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Cli;

internal sealed class SignalTests
{
    [TestCase("shuttle", "INT")]
    [TestCase("coordinator", "TERM")]
    public void A_node_that_is_signalled_while_it_starts_exits_cleanly(string command, string signal)
    {
        using var domain = new DdsDomain();
        using var folder = new ScratchFolder();
        using var node = new NodeProcess(
            domain, command, "--map", FleetProbe.WriteMap(folder), "-p", "ros.transport:=embedded",
            "-p", "scenario.shuttles:=1");

        // The warning comes as the settings are read, which is the first thing that the command does.
        Eventually.Holds(() => node.Log.Contains("belongs to another command", StringComparison.Ordinal));

        Assert.That(node.Stop(signal), Is.Zero);
    }

    [Test]
    public void Ctrl_c_ends_a_looping_bag_with_its_summary()
    {
        using var domain = new DdsDomain();
        using var player = new NodeProcess(domain, "bag", "play", "bags/shuttle1", "--loop", "--delay", "0");
        Eventually.Holds(() => player.Log.Contains("Playing", StringComparison.Ordinal));

        Assert.That(player.Stop("INT"), Is.Zero);
        Assert.That(player.Log, Does.Contain("Published"));
    }
}
