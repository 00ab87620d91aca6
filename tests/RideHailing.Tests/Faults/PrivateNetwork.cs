using System.Diagnostics;
using System.Net.NetworkInformation;

namespace RideHailing.Tests.Faults;

/// <summary>
/// Hosts in network namespaces, on a bridge in the namespace that scripts/test-partitions made for this process.
/// Faults come between the hosts only: the test stands for each vehicle's own wiring, and always reaches them.
/// </summary>
internal sealed class PrivateNetwork
{
    private readonly string[] hosts;

    public PrivateNetwork(params string[] hosts)
    {
        Require();
        this.hosts = hosts;
        Ip("link add hub type bridge mcast_snooping 0", "address add 10.77.0.1/24 dev hub", "link set hub up");
        foreach (var host in hosts)
        {
            Ip($"netns add {host}", $"link add to-{host} type veth peer name wifi netns {host}");
            Ip($"link set to-{host} master hub up", $"-n {host} address add {AddressOf(host)}/24 dev wifi");
            Ip($"-n {host} link set wifi up", $"-n {host} link set lo up");
            Ip($"netns exec {host} nft add table ip faults");
            Ip($"netns exec {host} nft add chain ip faults arriving {{ type filter hook prerouting priority 0 ; }}");
        }
    }

    /// <summary>Skips the test unless this process has a namespace of its own, with only loopback in it.</summary>
    public static void Require()
    {
        if (Environment.GetEnvironmentVariable("RIDEHAIL_OWN_NETWORK") != "1")
        {
            Assert.Ignore("It needs root and a network of its own: run scripts/test-partitions.");
        }

        Assert.That(
            NetworkInterface.GetAllNetworkInterfaces()
                .Where(each => each.OperationalStatus == OperationalStatus.Up && each.Name != "lo"),
            Is.Empty,
            "This is not a network of the test's own.");
    }

    /// <summary>Makes a command run on a host, and find its peers by multicast as on a campus.</summary>
    public static ProcessStartInfo On(string host, ProcessStartInfo start)
    {
        foreach (var word in new[] { start.FileName, host, "exec", "netns" })
        {
            start.ArgumentList.Insert(0, word);
        }

        start.FileName = "ip";
        return Here(start);
    }

    /// <summary>The same, in this process's namespace.</summary>
    public static ProcessStartInfo Here(ProcessStartInfo start)
    {
        start.Environment["ROS_DOMAIN_ID"] = "0";
        start.Environment["ROS_LOCALHOST_ONLY"] = "0";
        start.Environment["ROS_AUTOMATIC_DISCOVERY_RANGE"] = "SUBNET";
        return start;
    }

    /// <summary>Replaces the faults.</summary>
    public void Set(int lossPercent, string? cutOff = null)
    {
        foreach (var host in hosts)
        {
            var rules = hosts.Where(peer => peer != host).Select(peer =>
                $"; add rule ip faults arriving ip saddr {AddressOf(peer)} "
                + (host == cutOff || peer == cutOff ? "drop" : $"numgen random mod 100 < {lossPercent} drop"));
            Ip($"netns exec {host} nft flush chain ip faults arriving{string.Concat(rules)}");
        }
    }

    public static void Ip(params string[] commands)
    {
        foreach (var command in commands)
        {
            var run = CommandRun.Of(new ProcessStartInfo("ip", command.Split(' '))
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
            Assert.That(run.ExitCode, Is.Zero, $"ip {command}: {run.Errors}");
        }
    }

    private string AddressOf(string host) => $"10.77.0.{Array.IndexOf(hosts, host) + 2}";
}
