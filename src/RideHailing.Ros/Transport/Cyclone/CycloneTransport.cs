using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>
/// Speaks ROS 2 through Cyclone DDS alone, with no ROS installation. Topics reach peers on any RMW; services reach
/// those on rmw_cyclonedds.
/// </summary>
internal sealed unsafe class CycloneTransport : ITransport
{
    private static readonly Qos ServiceQos = Qos.Default with { Depth = 100 };
    private static readonly TimeSpan HeldReplyRetry = TimeSpan.FromMilliseconds(10);

    private readonly NodeIdentity node;
    private readonly Action<string> warn;
    private readonly DdsParticipant participant;
    private readonly int waitset;
    private readonly int gidSize;
    private readonly DdsEndpoint? graph;
    private readonly List<DdsEndpoint> endpoints = [];
    private readonly Dictionary<nint, (DdsEndpoint Reader, DdsEndpoint.SampleHandler Handler)> readers = [];
    private readonly List<CycloneServer> servers = [];
    private readonly Lock waking = new();
    private nint[] ready = [];
    private nint lastTag;

    /// <param name="node">The name under which ROS tools list this transport's endpoints.</param>
    /// <param name="options">The domain to join.</param>
    /// <param name="warn">Told, once for each service, of a peer that cannot be served or called.</param>
    /// <exception cref="IOException">Cyclone DDS is absent, or cannot join the domain.</exception>
    public CycloneTransport(NodeIdentity node, DdsOptions options, Action<string>? warn = null)
    {
        this.node = node;
        this.warn = warn ?? Console.Error.WriteLine;
        participant = new DdsParticipant(options, options.Security?.FindKeys(options.Enclave, this.warn));
        waitset = Ddsc.Check(Ddsc.dds_create_waitset(participant.Entity), "create a wait set");
        Ddsc.Check(Ddsc.dds_waitset_attach(waitset, waitset, 0), "prepare a wait set");
        if (GraphAnnouncement.GidSize(options.Distribution) is { } size)
        {
            gidSize = size;
            var type = DdsNames.Type(GraphAnnouncement.Type);
            graph = new DdsEndpoint(participant.Entity, writes: true, GraphAnnouncement.Topic, type, Qos.LatchedLast);
        }
    }

    public IPublisher Advertise(string topic, string type, Qos qos) =>
        Open(writes: true, DdsNames.Topic(topic), type, qos);

    public IEndpoint Subscribe(string topic, string type, Qos qos, MessageHandler handler)
    {
        var reader = Open(writes: false, DdsNames.Topic(topic), type, qos);
        Listen(reader, (message, _) => handler(message));
        return reader;
    }

    public IDisposable Serve(string service, string type, RequestHandler handler)
    {
        var (requests, replies) = OpenService(service, type, serves: true);
        var server = new CycloneServer(requests, replies, handler, WarnOnce("client", service));
        servers.Add(server);
        requests.Closed += () => servers.Remove(server);
        Listen(requests, server.Receive);
        return server;
    }

    public IServiceClient Connect(string service, string type, ReplyHandler handler)
    {
        var (requests, replies) = OpenService(service, type, serves: false);
        var client = new CycloneClient(requests, replies, handler, WarnOnce("server", service));
        Listen(replies, client.Receive);
        return client;
    }

    public IReadOnlyList<string> PublishedTypes(string topic)
    {
        var name = DdsNames.Topic(topic);
        var types = new SortedSet<string>(StringComparer.Ordinal);
        var reader = Ddsc.dds_create_reader(participant.Entity, Ddsc.PublicationsTopic, 0, 0);
        Ddsc.Check(reader, "list topics");
        Ddsc.SampleInfo info;
        for (Ddsc.Endpoint* found = null; Ddsc.dds_take(reader, &found, &info, 1, 1) > 0; found = null)
        {
            if (info.ValidData != 0 && Marshal.PtrToStringUTF8(found->TopicName) == name)
            {
                types.Add(DdsNames.RosType(Marshal.PtrToStringUTF8(found->TypeName)!));
            }

            _ = Ddsc.dds_return_loan(reader, &found, 1);
        }

        _ = Ddsc.dds_delete(reader);
        return [.. types];
    }

    public void Spin(TimeSpan timeout)
    {
        foreach (var server in servers)
        {
            if (server.HoldsReplies)
            {
                server.SendHeldReplies();
                timeout = timeout < HeldReplyRetry ? timeout : HeldReplyRetry;
            }
        }

        foreach (var tag in Wait(timeout))
        {
            if (readers.TryGetValue(tag, out var entry))
            {
                entry.Reader.Drain(entry.Handler);
            }
        }
    }

    public void Wake()
    {
        lock (waking)
        {
            if (!participant.IsClosed)
            {
                _ = Ddsc.dds_waitset_set_trigger(waitset, true);
            }
        }
    }

    public void Dispose()
    {
        var open = endpoints.ToArray();
        endpoints.Clear();
        Array.ForEach(open, endpoint => endpoint.Dispose());
        lock (waking)
        {
            participant.Dispose();
        }
    }

    /// <summary>The tags of the readers that hold messages, in the order in which they were opened.</summary>
    private Span<nint> Wait(TimeSpan timeout)
    {
        if (ready.Length <= readers.Count)
        {
            ready = new nint[readers.Count + 1];
        }

        fixed (nint* first = ready)
        {
            var count = Ddsc.dds_waitset_wait(waitset, first, (nuint)ready.Length, timeout.Ticks * 100);
            var tags = ready.AsSpan(0, Math.Min(Ddsc.Check(count, "wait for messages"), ready.Length));
            tags.Sort();
            if (tags is [0, ..])
            {
                _ = Ddsc.dds_waitset_set_trigger(waitset, false);
            }

            return tags;
        }
    }

    private DdsEndpoint Open(bool writes, string name, string type, Qos qos, string userData = "")
    {
        var endpoint = new DdsEndpoint(participant.Entity, writes, name, DdsNames.Type(type), qos, userData);
        endpoints.Add(endpoint);
        endpoint.Closed += () =>
        {
            if (endpoints.Remove(endpoint))
            {
                Announce();
            }
        };
        Announce();
        return endpoint;
    }

    private (DdsEndpoint Requests, DdsEndpoint Replies) OpenService(string service, string type, bool serves)
    {
        var identity = $"{(serves ? ServiceFrame.ServerKey : ServiceFrame.ClientKey)}={Guid.NewGuid():N};";
        return (
            Open(writes: !serves, DdsNames.Requests(service), $"{type}_Request", ServiceQos, identity),
            Open(writes: serves, DdsNames.Replies(service), $"{type}_Response", ServiceQos, identity));
    }

    private void Listen(DdsEndpoint reader, DdsEndpoint.SampleHandler handler)
    {
        var tag = ++lastTag;
        var condition = Ddsc.Check(Ddsc.dds_create_readcondition(reader.Entity, Ddsc.AnyState), "watch a reader");
        Ddsc.Check(Ddsc.dds_waitset_attach(waitset, condition, tag), "watch a reader");
        readers[tag] = (reader, handler);
        reader.Closed += () => readers.Remove(tag);
    }

    private Action WarnOnce(string role, string service)
    {
        var warned = false;
        return () =>
        {
            if (!warned)
            {
                warned = true;
                warn(ServiceFrame.ForeignPeerWarning(role, service));
            }
        };
    }

    private void Announce()
    {
        if (graph is not null && Ddsc.dds_get_guid(participant.Entity, out var guid) == 0)
        {
            var guids = endpoints.ToLookup(endpoint => endpoint.Writes, endpoint => endpoint.Guid);
            graph.Publish(GraphAnnouncement.Encode(gidSize, guid, node, [.. guids[false]], [.. guids[true]]));
        }
    }
}
