namespace RideHailing.Ros.Transport.InMemory;

/// <summary>A ROS graph within one process, with DDS's rules for matching, depth and latching.</summary>
internal sealed class InMemoryNetwork
{
    private readonly Lock gate = new();
    private readonly List<Port> ports = [];

    internal enum Role
    {
        Publisher,
        Subscription,
        Client,
        Server,
    }

    /// <summary>A transport for one more node. Each may run on its own thread.</summary>
    public ITransport Join() => new InMemoryTransport(this);

    /// <summary>Every endpoint that is open now.</summary>
    public Port[] Ports()
    {
        lock (gate)
        {
            return [.. ports];
        }
    }

    internal sealed record Packet(byte[] Bytes, Port Sender, long Sequence);

    /// <summary>An endpoint of any role. Its queue holds what it has received or, for a publisher, latched.</summary>
    internal sealed class Port(InMemoryNetwork network, Role role, string name, string type, Qos qos)
        : IPublisher, IServiceClient
    {
        private readonly Queue<Packet> queue = new();
        private readonly List<Port> peers = [];
        private long sent;

        public Role Role => role;

        public string Name => name;

        public string Type => type;

        public Qos Qos => qos;

        public Action? Arrived { get; init; }

        public Action<Packet>? Handler { get; init; }

        public bool Disposed { get; private set; }

        public int Matched => peers.Count;

        public void Open()
        {
            lock (network.gate)
            {
                foreach (var other in network.ports)
                {
                    ConnectTo(other);
                    other.ConnectTo(this);
                }

                network.ports.Add(this);
            }
        }

        public void Publish(ReadOnlySpan<byte> message) => Send(message);

        public long Send(ReadOnlySpan<byte> request)
        {
            var packet = new Packet(request.ToArray(), this, ++sent);
            lock (network.gate)
            {
                if (qos.Latched)
                {
                    Keep(packet);
                }

                peers.ForEach(peer => peer.Keep(packet));
            }

            return packet.Sequence;
        }

        public void Keep(Packet packet)
        {
            lock (network.gate)
            {
                if (queue.Count == qos.Depth)
                {
                    queue.Dequeue();
                }

                queue.Enqueue(packet);
            }

            Arrived?.Invoke();
        }

        public void Deliver()
        {
            for (var i = 0; i < qos.Depth && Handler is not null && Take() is { } packet; i++)
            {
                Handler(packet);
            }
        }

        public void Dispose()
        {
            lock (network.gate)
            {
                Disposed = true;
                network.ports.Remove(this);
                peers.ForEach(peer => peer.peers.Remove(this));
                peers.Clear();
            }
        }

        private Packet? Take()
        {
            lock (network.gate)
            {
                return !Disposed && queue.TryDequeue(out var packet) ? packet : null;
            }
        }

        private void ConnectTo(Port reader)
        {
            if ((role, reader.Role) is not ((Role.Publisher, Role.Subscription) or (Role.Client, Role.Server))
                || (name, type) != (reader.Name, reader.Type)
                || (reader.Qos.Reliable && !qos.Reliable)
                || (reader.Qos.Latched && !qos.Latched))
            {
                return;
            }

            peers.Add(reader);
            reader.peers.Add(this);
            foreach (var packet in queue.Where(_ => reader.Qos.Latched))
            {
                reader.Keep(packet);
            }
        }
    }
}
