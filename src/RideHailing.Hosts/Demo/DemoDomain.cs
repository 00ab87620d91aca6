using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Hosts.Demo;

/// <summary>A DDS domain that nothing on this machine is using, held against other demos until disposed.</summary>
internal sealed class DemoDomain : IDisposable
{
    // The ports of these lie above Linux's ephemeral range, and far from the low ids that people choose.
    private const int First = 215;
    private const int Last = 231;

    // RTPS gives each domain a block of ports, and leaves this one of the block unused.
    private const int FirstPort = 7400;
    private const int PortsPerDomain = 250;
    private const int SparePort = 5;

    private readonly Socket claim = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);

    /// <param name="usersOwn">The value of ROS_DOMAIN_ID, where the user's own fleet may start at any time.</param>
    /// <exception cref="IOException">Every domain is in use.</exception>
    public DemoDomain(string? usersOwn)
    {
        var taken = IPGlobalProperties.GetIPGlobalProperties().GetActiveUdpListeners()
            .Select(listener => (listener.Port - FirstPort) / PortsPerDomain)
            .Append(int.TryParse(usersOwn, out var own) ? own : 0);
        Id = Enumerable.Range(First, Last - First + 1).Except(taken).FirstOrDefault(TryClaim);
        if (Id == 0)
        {
            claim.Dispose();
            throw new IOException($"DDS domains {First} to {Last} are all in use. Name one from 0 to "
                + $"{DdsOptions.LastDomainId} with --domain.");
        }
    }

    public int Id { get; }

    public void Dispose() => claim.Dispose();

    private bool TryClaim(int domain)
    {
        try
        {
            claim.Bind(new IPEndPoint(IPAddress.Loopback, FirstPort + (PortsPerDomain * domain) + SparePort));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
