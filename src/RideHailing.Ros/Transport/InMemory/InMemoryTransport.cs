using static RideHailing.Ros.Transport.InMemory.InMemoryNetwork;

namespace RideHailing.Ros.Transport.InMemory;

internal sealed class InMemoryTransport(InMemoryNetwork network) : ITransport
{
    private static readonly Qos ServiceQos = Qos.Default with { Depth = 100 };

    private readonly object signal = new();
    private readonly List<Port> ports = [];
    private bool woken;

    public IPublisher Advertise(string topic, string type, Qos qos) => Open(Role.Publisher, topic, type, qos, null);

    public IEndpoint Subscribe(string topic, string type, Qos qos, MessageHandler handler) =>
        Open(Role.Subscription, topic, type, qos, packet => handler(packet.Bytes));

    public IDisposable Serve(string service, string type, RequestHandler handler) =>
        Open(Role.Server, service, type, ServiceQos, request =>
            handler(request.Bytes, reply => request.Sender.Keep(request with { Bytes = reply.ToArray() })));

    public IServiceClient Connect(string service, string type, ReplyHandler handler) =>
        Open(Role.Client, service, type, ServiceQos, reply => handler(reply.Sequence, reply.Bytes));

    public IReadOnlyList<string> PublishedTypes(string topic) =>
        [.. network.Ports().Where(p => p.Role == Role.Publisher && p.Name == topic).Select(p => p.Type).Distinct()];

    public void Spin(TimeSpan timeout)
    {
        lock (signal)
        {
            if (!woken)
            {
                Monitor.Wait(signal, timeout);
            }

            woken = false;
        }

        ports.RemoveAll(port => port.Disposed);
        for (var i = 0; i < ports.Count; i++)
        {
            ports[i].Deliver();
        }
    }

    public void Wake()
    {
        lock (signal)
        {
            woken = true;
            Monitor.Pulse(signal);
        }
    }

    public void Dispose() => ports.ForEach(port => port.Dispose());

    private Port Open(Role role, string name, string type, Qos qos, Action<Packet>? handler)
    {
        var port = new Port(network, role, name, type, qos)
        {
            Handler = handler,
            Arrived = handler is null ? null : Wake,
        };
        ports.Add(port);
        port.Open();
        return port;
    }
}
