using System.Net;
using System.Net.Sockets;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Support;

/// <summary>
/// A loopback DDS domain that no other test on this machine holds. The test is skipped where Cyclone DDS is absent.
/// </summary>
internal sealed class DdsDomain : IDisposable
{
    // These domains' ports lie below Linux's ephemeral range, and away from the low ids that people choose.
    private const int First = 50;
    private const int Count = 50;

    private readonly Socket claim = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);

    public DdsDomain()
    {
        if (CycloneLibrary.Problem is { } problem)
        {
            Assert.Ignore(problem);
        }

        Id = Enumerable.Range(First, Count).Shuffle().First(TryClaim);
    }

    public int Id { get; }

    public DdsOptions Options => new(Id);

    public void Dispose() => claim.Dispose();

    private bool TryClaim(int domain)
    {
        try
        {
            // A port of the domain's own block that RTPS leaves unused.
            claim.Bind(new IPEndPoint(IPAddress.Loopback, 7400 + (250 * domain) + 5));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
