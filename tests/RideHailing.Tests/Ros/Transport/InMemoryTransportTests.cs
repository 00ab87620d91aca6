using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.InMemory;

namespace RideHailing.Tests.Ros.Transport;

internal sealed class InMemoryTransportTests : TransportContract
{
    private readonly InMemoryNetwork network = new();

    protected override ITransport Join(string nodeName) => network.Join();
}
