using RideHailing.Ros.Transport;

namespace RideHailing.Tests.Nodes.Navigation;

/// <summary>Loses what arrives on the topics and services whose names end in one of <see cref="Losing"/>.</summary>
internal sealed class LossyTransport(ITransport inner) : ITransport
{
    public HashSet<string> Losing { get; } = [];

    public int Lost { get; private set; }

    public IPublisher Advertise(string topic, string type, Qos qos) => inner.Advertise(topic, type, qos);

    public IEndpoint Subscribe(string topic, string type, Qos qos, MessageHandler handler) =>
        inner.Subscribe(topic, type, qos, message => Pass(topic, message, handler));

    public IDisposable Serve(string service, string type, RequestHandler handler) =>
        inner.Serve(service, type, (request, reply) => Pass(service, request, bytes => handler(bytes, reply)));

    public IServiceClient Connect(string service, string type, ReplyHandler handler) =>
        inner.Connect(service, type, (sequence, reply) => Pass(service, reply, bytes => handler(sequence, bytes)));

    public IReadOnlyList<string> PublishedTypes(string topic) => inner.PublishedTypes(topic);

    public void Spin(TimeSpan timeout) => inner.Spin(timeout);

    public void Wake() => inner.Wake();

    public void Dispose() => inner.Dispose();

    private void Pass(string name, ReadOnlySpan<byte> message, MessageHandler handler)
    {
        if (Losing.Any(ending => name.EndsWith(ending, StringComparison.Ordinal)))
        {
            Lost++;
        }
        else
        {
            handler(message);
        }
    }
}
