namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>
/// A writer or reader with a twin on each of the transport's legs. It outlives them, and treats a peer that several
/// legs reach as one.
/// </summary>
internal sealed class SpreadEndpoint(bool writes, string name, string type, Qos qos, string userData) : IPublisher
{
    private readonly string identity = $"{userData}{DdsEndpoint.TwinKey}={Guid.NewGuid():N};";
    private readonly List<(DdsParticipant Leg, DdsEndpoint Twin)> twins = [];
    private readonly Queue<(byte[] Message, long WrittenNs)> latched = new();
    private readonly HashSet<Guid> reached = [];
    private RepeatFilter? repeats;
    private long writtenNs;
    private bool closed;

    /// <summary>Takes a message, and the handle by which the reader knows its writer.</summary>
    public delegate void SampleHandler(ReadOnlySpan<byte> message, ulong writer);

    public event Action? Closed;

    public bool Writes => writes;

    public int Matched
    {
        get
        {
            if (twins is [var only])
            {
                return only.Twin.Matched;
            }

            reached.Clear();
            twins.ForEach(each => each.Twin.AddPeers(reached));
            return reached.Count;
        }
    }

    /// <exception cref="IOException">The leg's keys do not allow it.</exception>
    public void Join(DdsParticipant leg)
    {
        var twin = new DdsEndpoint(leg.Entity, writes, name, type, qos, identity);
        twins.Add((leg, twin));
        repeats ??= !writes && twins.Count > 1 ? new() : null;
        foreach (var (message, ns) in latched)
        {
            twin.Publish(message, ns);
        }
    }

    public void Leave(DdsParticipant leg)
    {
        On(leg)?.Abandon();
        twins.RemoveAll(each => each.Leg == leg);
    }

    public DdsEndpoint? On(DdsParticipant leg) => twins.Find(each => each.Leg == leg).Twin;

    /// <summary>A later leg carries it only for a reader that no earlier leg reaches, or for one yet to come.</summary>
    public void Publish(ReadOnlySpan<byte> message)
    {
        ObjectDisposedException.ThrowIf(closed, this);
        var nowNs = DdsEndpoint.NowNs;
        writtenNs = nowNs == writtenNs ? nowNs + 1 : nowNs;
        reached.Clear();
        for (var i = 0; i < twins.Count; i++)
        {
            if (twins.Count == 1 || qos.Latched || twins[i].Twin.AddPeers(reached))
            {
                twins[i].Twin.Publish(message, writtenNs);
            }
        }

        if (qos.Latched)
        {
            latched.Enqueue((message.ToArray(), writtenNs));
            _ = latched.Count > qos.Depth && latched.TryDequeue(out _);
        }
    }

    /// <summary>The handler may dispose it.</summary>
    public void Drain(SampleHandler handler)
    {
        for (var i = 0; i < twins.Count; i++)
        {
            twins[i].Twin.Drain(repeats, handler);
        }
    }

    /// <inheritdoc cref="DdsEndpoint.PeerValues"/>
    public List<string> PeerValues(string key) => [.. twins.SelectMany(each => each.Twin.PeerValues(key))];

    /// <inheritdoc cref="DdsEndpoint.PeerValue"/>
    public string? PeerValue(ulong handle, string key) =>
        twins.Select(each => each.Twin.PeerValue(handle, key)).FirstOrDefault(value => value is not null);

    public void Dispose()
    {
        if (!closed)
        {
            closed = true;
            twins.ForEach(each => each.Twin.Dispose());
            twins.Clear();
            Closed?.Invoke();
        }
    }
}
