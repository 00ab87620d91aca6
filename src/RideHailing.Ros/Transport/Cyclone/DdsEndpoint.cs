using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>A DDS writer or reader of raw messages, with its topic.</summary>
internal sealed unsafe class DdsEndpoint : IDisposable
{
    /// <summary>The key in the user data whose value one endpoint's twins share.</summary>
    public const string TwinKey = "twin";

    private const int KeepLast = 0;
    private const int Unlimited = -1;
    private const long BlockingNanoseconds = 100_000_000;

    // From Jazzy on, each ROS node on Cyclone DDS logs a warning for every endpoint whose user data is empty.
    private const string Maker = "maker=ridehail;";

    private readonly int topic;
    private readonly bool writes;
    private readonly nint sertype;
    private readonly int depth;
    private readonly Dictionary<ulong, Guid> identities = [];
    private ulong[] handles = new ulong[4];
    private int condition;

    public DdsEndpoint(int participant, bool writes, string name, string type, Qos qos, string userData)
    {
        (topic, sertype) = RawSertype.CreateTopic(participant, name, type);
        this.writes = writes;
        depth = qos.Depth;
        var policies = Ddsc.dds_create_qos();
        Ddsc.dds_qset_reliability(policies, qos.Reliable ? 1 : 0, BlockingNanoseconds);
        Ddsc.dds_qset_durability(policies, qos.Latched ? 1 : 0);
        Ddsc.dds_qset_history(policies, KeepLast, depth);

        // Cyclone takes the depth that it keeps for late readers from here, not from the history.
        Ddsc.dds_qset_durability_service(policies, 0, KeepLast, depth, Unlimited, Unlimited, Unlimited);
        Ddsc.dds_qset_writer_data_lifecycle(policies, dispose: false);
        DdsParticipant.SetUserData(policies, Maker + userData);
        var entity = writes
            ? Ddsc.dds_create_writer(participant, topic, policies, 0)
            : Ddsc.dds_create_reader(participant, topic, policies, 0);
        Ddsc.dds_delete_qos(policies);
        Entity = Ddsc.Check(entity, $"open {name}");
        Ddsc.Check(Ddsc.dds_get_guid(Entity, out var guid), $"identify {name}");
        Guid = guid;
    }

    public static long NowNs => (DateTime.UtcNow - DateTime.UnixEpoch).Ticks * 100;

    public int Entity { get; private set; }

    public Guid Guid { get; }

    public int Matched => Math.Max(0, MatchedHandles(null, 0));

    /// <summary>A keep-last writer drops its oldest message instead of blocking, so a failure loses one.</summary>
    public void Publish(ReadOnlySpan<byte> message, long writtenNs) =>
        _ = Ddsc.dds_forwardcdr(Entity, RawSertype.NewSample(sertype, message, writtenNs));

    /// <summary>Makes a wait set return this tag while the reader holds messages.</summary>
    public void Watch(int waitset, nint tag)
    {
        condition = Ddsc.Check(Ddsc.dds_create_readcondition(Entity, Ddsc.AnyState), "watch a reader");
        Ddsc.Check(Ddsc.dds_waitset_attach(waitset, condition, tag), "watch a reader");
    }

    /// <summary>Hands over what has arrived, but no more than the queue's depth, so that a flood takes turns.</summary>
    public void Drain(RepeatFilter? repeats, SpreadEndpoint.SampleHandler handler)
    {
        void* sample;
        Ddsc.SampleInfo info;
        for (var i = 0; i < depth && Entity != 0 && Ddsc.dds_takecdr(Entity, &sample, 1, &info, Ddsc.AnyState) > 0; i++)
        {
            try
            {
                if (info.ValidData != 0
                    && repeats?.IsFirst(RawSertype.BytesOf(sample), info.WrittenNs, info.PublicationHandle) != false)
                {
                    handler(RawSertype.BytesOf(sample), info.PublicationHandle);
                }
            }
            finally
            {
                Ddsc.ddsi_serdata_unref(sample);
            }
        }
    }

    /// <summary>The value of a key in each matched peer's user data; empty for a peer without it.</summary>
    public IEnumerable<string> PeerValues(string key) =>
        Peers().ToArray().Select(handle => PeerValue(handle, key)).OfType<string>();

    /// <summary>Adds who is matched, a peer's twins as one. Returns whether any was new to the set.</summary>
    public bool AddPeers(HashSet<Guid> known)
    {
        var before = known.Count;
        var peers = Peers();
        if (identities.Count > 2 * handles.Length)
        {
            identities.Clear();
        }

        foreach (var handle in peers)
        {
            if (!identities.ContainsKey(handle) && Describe(handle, TwinKey) is var (guid, twin))
            {
                identities[handle] = Guid.TryParse(twin, out var shared) ? shared : guid;
            }

            _ = identities.TryGetValue(handle, out var identity) && known.Add(identity);
        }

        return known.Count > before;
    }

    /// <summary>The value of a key in one peer's user data; empty if it has none, and null if it has gone.</summary>
    public string? PeerValue(ulong handle, string key) => Describe(handle, key)?.Value;

    /// <summary>Stops using it, and leaves its deletion to its participant's.</summary>
    public void Abandon()
    {
        _ = condition == 0 ? 0 : Ddsc.dds_delete(condition);
        Entity = 0;
    }

    public void Dispose()
    {
        if (Entity != 0)
        {
            _ = Ddsc.dds_delete(Entity);
            _ = Ddsc.dds_delete(topic);
            Entity = 0;
        }
    }

    private (Guid Guid, string Value)? Describe(ulong handle, string key)
    {
        var peer = writes
            ? Ddsc.dds_get_matched_subscription_data(Entity, handle)
            : Ddsc.dds_get_matched_publication_data(Entity, handle);
        if (peer == null)
        {
            return null;
        }

        var text = "";
        if (Ddsc.dds_qget_userdata(peer->Qos, out var bytes, out var size) != 0 && bytes != 0)
        {
            text = Marshal.PtrToStringUTF8(bytes, (int)size);
            Ddsc.dds_free(bytes);
        }

        var guid = peer->Guid;
        Ddsc.dds_builtintopic_free_endpoint(peer);
        var value = text.Split(';').Select(pair => pair.Split('=')).FirstOrDefault(pair => pair[0] == key)?[^1];
        return (guid, value ?? "");
    }

    private ReadOnlySpan<ulong> Peers()
    {
        while (true)
        {
            fixed (ulong* first = handles)
            {
                var count = Math.Max(0, MatchedHandles(first, handles.Length));
                if (count <= handles.Length)
                {
                    return handles.AsSpan(0, count);
                }

                handles = new ulong[2 * count];
            }
        }
    }

    private int MatchedHandles(ulong* first, int capacity) => writes
        ? Ddsc.dds_get_matched_subscriptions(Entity, first, (nuint)capacity)
        : Ddsc.dds_get_matched_publications(Entity, first, (nuint)capacity);
}
