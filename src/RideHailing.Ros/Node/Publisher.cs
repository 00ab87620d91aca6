using RideHailing.Ros.Cdr;
using RideHailing.Ros.Transport;

namespace RideHailing.Ros.Node;

internal sealed class Publisher<T>(IPublisher endpoint) : IEndpoint
    where T : notnull
{
    private readonly CdrWriter writer = new();

    public int Matched => endpoint.Matched;

    public void Publish(T message) => endpoint.Publish(CdrCodec.Encode(message, writer));

    public void Dispose() => endpoint.Dispose();
}
