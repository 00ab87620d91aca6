using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>A DDS writer or reader of raw messages, with its topic.</summary>
internal sealed unsafe class DdsEndpoint : IPublisher
{
    private const int KeepLast = 0;
    private const int Unlimited = -1;
    private const long BlockingNanoseconds = 100_000_000;

    // From Jazzy on, each ROS node on Cyclone DDS logs a warning for every endpoint whose user data is empty.
    private const string Maker = "maker=ridehail;";

    private readonly int topic;
    private readonly nint sertype;
    private readonly int depth;

    public DdsEndpoint(int participant, bool writes, string name, string type, Qos qos, string userData = "")
    {
        (topic, sertype) = RawSertype.CreateTopic(participant, name, type);
        Writes = writes;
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

    /// <summary>Takes a message, and the handle by which the reader knows its writer.</summary>
    public delegate void SampleHandler(ReadOnlySpan<byte> message, ulong writer);

    public event Action? Closed;

    public int Entity { get; private set; }

    public Guid Guid { get; }

    public bool Writes { get; }

    public int Matched => Math.Max(0, MatchedHandles(null, 0));

    public void Publish(ReadOnlySpan<byte> message)
    {
        ObjectDisposedException.ThrowIf(Entity == 0, this);

        // A keep-last writer drops its oldest message instead of blocking, so a failure here is one lost message.
        _ = Ddsc.dds_writecdr(Entity, RawSertype.NewSample(sertype, message));
    }

    /// <summary>Hands over what has arrived, but no more than the queue's depth, so that a flood takes turns.</summary>
    public void Drain(SampleHandler handler)
    {
        void* sample;
        Ddsc.SampleInfo info;
        for (var i = 0; i < depth && Entity != 0 && Ddsc.dds_takecdr(Entity, &sample, 1, &info, Ddsc.AnyState) > 0; i++)
        {
            try
            {
                if (info.ValidData != 0)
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
    public List<string> PeerValues(string key)
    {
        var handles = new ulong[Matched + 1];
        fixed (ulong* first = handles)
        {
            var count = MatchedHandles(first, handles.Length);
            return [.. handles.Take(count).Select(handle => PeerValue(handle, key)).OfType<string>()];
        }
    }

    /// <summary>The value of a key in one peer's user data; empty if it has none, and null if it has gone.</summary>
    public string? PeerValue(ulong handle, string key)
    {
        var peer = Writes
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

        Ddsc.dds_builtintopic_free_endpoint(peer);
        return text.Split(';').Select(pair => pair.Split('=')).FirstOrDefault(pair => pair[0] == key)?[^1] ?? "";
    }

    public void Dispose()
    {
        if (Entity != 0)
        {
            _ = Ddsc.dds_delete(Entity);
            _ = Ddsc.dds_delete(topic);
            Entity = 0;
            Closed?.Invoke();
        }
    }

    private int MatchedHandles(ulong* handles, int capacity) => Writes
        ? Ddsc.dds_get_matched_subscriptions(Entity, handles, (nuint)capacity)
        : Ddsc.dds_get_matched_publications(Entity, handles, (nuint)capacity);
}
