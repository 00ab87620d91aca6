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
    private readonly DdsLegs legs;
    private readonly int waitset;
    private readonly int? gidSize;
    private readonly Dictionary<DdsParticipant, DdsEndpoint> graphs = [];
    private readonly List<SpreadEndpoint> endpoints = [];
    private readonly Dictionary<nint, (SpreadEndpoint Reader, SpreadEndpoint.SampleHandler Handler)> readers = [];
    private readonly List<CycloneServer> servers = [];
    private readonly Lock waking = new();
    private nint[] ready = [];
    private nint lastTag;
    private bool closed;

    /// <param name="node">The name under which ROS tools list this transport's endpoints.</param>
    /// <param name="options">The domain to join.</param>
    /// <param name="warn">Told, once for each service, of a peer that cannot be served or called.</param>
    /// <exception cref="IOException">Cyclone DDS is absent, or cannot join the domain.</exception>
    public CycloneTransport(NodeIdentity node, DdsOptions options, Action<string>? warn = null)
    {
        this.node = node;
        this.warn = warn ?? Console.Error.WriteLine;
        legs = new DdsLegs(options, this.warn, Wake);
        waitset = Ddsc.Check(Ddsc.dds_create_waitset(Ddsc.Root), "create a wait set");
        Ddsc.Check(Ddsc.dds_waitset_attach(waitset, waitset, 0), "prepare a wait set");
        gidSize = GraphAnnouncement.GidSize(options.Distribution);
        legs.Opened += Join;
        legs.Closing += Leave;
    }

    /// <inheritdoc cref="DdsLegs.State"/>
    public (string Words, bool Sound) Network => legs.State;

    /// <summary>Rises whenever <see cref="Spin"/> finds something to hand over.</summary>
    public long Deliveries { get; private set; }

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

    public IReadOnlyList<string> PublishedTypes(string topic) =>
    [
        .. legs.Open.SelectMany(leg => leg.PublishedTypes(DdsNames.Topic(topic))).Select(DdsNames.RosType)
            .Distinct().Order(StringComparer.Ordinal),
    ];

    public void Spin(TimeSpan timeout)
    {
        legs.Follow();
        timeout = legs.MayChange && timeout > DdsLegs.LookPeriod ? DdsLegs.LookPeriod : timeout;
        foreach (var server in servers)
        {
            if (server.HoldsReplies)
            {
                server.SendHeldReplies();
                timeout = timeout < HeldReplyRetry ? timeout : HeldReplyRetry;
            }
        }

        nint drained = 0;
        foreach (var tag in Wait(timeout))
        {
            if (tag != drained && readers.TryGetValue(tag, out var entry))
            {
                Deliveries++;
                entry.Reader.Drain(entry.Handler);
            }

            drained = tag;
        }
    }

    public void Wake()
    {
        lock (waking)
        {
            if (!closed)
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
            if (closed)
            {
                return;
            }

            closed = true;
            _ = Ddsc.dds_delete(waitset);
        }

        legs.Dispose();
    }

    /// <summary>The tags of the readers that hold messages, in the order in which they were opened.</summary>
    private Span<nint> Wait(TimeSpan timeout)
    {
        if (ready.Length <= readers.Count * legs.Open.Count)
        {
            ready = new nint[(readers.Count * legs.Open.Count) + 1];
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

    private void Join(DdsParticipant leg)
    {
        foreach (var endpoint in endpoints)
        {
            try
            {
                endpoint.Join(leg);
            }
            catch (IOException refusal)
            {
                warn(refusal.Message);
            }
        }

        foreach (var (tag, entry) in readers)
        {
            entry.Reader.On(leg)?.Watch(waitset, tag);
        }

        Announce();
    }

    private void Leave(DdsParticipant leg)
    {
        endpoints.ForEach(endpoint => endpoint.Leave(leg));
        graphs.Remove(leg);
    }

    private SpreadEndpoint Open(bool writes, string name, string type, Qos qos, string userData = "")
    {
        var endpoint = new SpreadEndpoint(writes, name, DdsNames.Type(type), qos, userData);
        foreach (var leg in legs.Open)
        {
            endpoint.Join(leg);
        }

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

    private (SpreadEndpoint Requests, SpreadEndpoint Replies) OpenService(string service, string type, bool serves)
    {
        var identity = $"{(serves ? ServiceFrame.ServerKey : ServiceFrame.ClientKey)}={Guid.NewGuid():N};";
        return (
            Open(writes: !serves, DdsNames.Requests(service), $"{type}_Request", ServiceQos, identity),
            Open(writes: serves, DdsNames.Replies(service), $"{type}_Response", ServiceQos, identity));
    }

    private void Listen(SpreadEndpoint reader, SpreadEndpoint.SampleHandler handler)
    {
        var tag = ++lastTag;
        foreach (var leg in legs.Open)
        {
            reader.On(leg)!.Watch(waitset, tag);
        }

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
        foreach (var leg in legs.Open)
        {
            if (gidSize is not { } size || Ddsc.dds_get_guid(leg.Entity, out var guid) != 0)
            {
                continue;
            }

            if (!graphs.TryGetValue(leg, out var graph))
            {
                var type = DdsNames.Type(GraphAnnouncement.Type);
                graphs[leg] = graph = new(leg.Entity, writes: true, GraphAnnouncement.Topic, type, Qos.LatchedLast, "");
            }

            Guid[] Guids(bool writes) =>
                [.. endpoints.Where(each => each.Writes == writes).Select(each => each.On(leg)?.Guid).OfType<Guid>()];
            graph.Publish(GraphAnnouncement.Encode(size, guid, node, Guids(false), Guids(true)), DdsEndpoint.NowNs);
        }
    }
}
