using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>A DDS participant. Those of one process share their true domain, with its sockets and threads.</summary>
internal sealed unsafe class DdsParticipant : SafeHandle
{
    private static readonly ConcurrentDictionary<int, Domain> Domains = [];

    private static int lastPrivateId = 1000;

    private readonly int domainId;
    private readonly Domain domain;

    /// <param name="options">The domain to join.</param>
    /// <param name="leg">Where to speak.</param>
    /// <param name="keys">The folder of an SROS2 enclave, or null for no security.</param>
    public DdsParticipant(DdsOptions options, NetworkLeg leg, string? keys)
        : base(0, ownsHandle: true)
    {
        Leg = leg;
        domainId = leg.IsExtra ? Interlocked.Increment(ref lastPrivateId) : options.DomainId;
        domain = leg.IsExtra ? new Domain() : Domains.GetOrAdd(domainId, _ => new Domain());
        var qos = Ddsc.dds_create_qos();
        try
        {
            SetUserData(qos, $"enclave={options.Enclave};");
            if (keys is not null)
            {
                DdsSecurity.Apply(qos, keys);
            }

            lock (domain.Gate)
            {
                Join(options.DomainId, qos, keys);
            }
        }
        finally
        {
            Ddsc.dds_delete_qos(qos);
        }
    }

    public NetworkLeg Leg { get; }

    public int Entity => (int)handle;

    public override bool IsInvalid => handle <= 0;

    public static void SetUserData(nint qos, string text) =>
        Ddsc.dds_qset_userdata(qos, text, (nuint)Encoding.UTF8.GetByteCount(text));

    /// <summary>The DDS types under which a DDS topic is being published.</summary>
    public List<string> PublishedTypes(string topic)
    {
        var types = new List<string>();
        var reader = Ddsc.Check(Ddsc.dds_create_reader(Entity, Ddsc.PublicationsTopic, 0, 0), "list topics");
        Ddsc.SampleInfo info;
        for (Ddsc.Endpoint* found = null; Ddsc.dds_take(reader, &found, &info, 1, 1) > 0; found = null)
        {
            if (info.ValidData != 0 && Marshal.PtrToStringUTF8(found->TopicName) == topic)
            {
                types.Add(Marshal.PtrToStringUTF8(found->TypeName)!);
            }

            _ = Ddsc.dds_return_loan(reader, &found, 1);
        }

        _ = Ddsc.dds_delete(reader);
        return types;
    }

    protected override bool ReleaseHandle()
    {
        lock (domain.Gate)
        {
            var deleted = Ddsc.dds_delete(Entity) == 0;
            domain.Participants--;
            CloseDomainIfUnused();
            return deleted;
        }
    }

    private void Join(int trueId, nint qos, string? keys)
    {
        if (domain.Participants == 0)
        {
            domain.Config = Leg.Config;
            domain.Entity = Ddsc.Check(
                Ddsc.dds_create_domain((uint)domainId, Leg.Config),
                $"join domain {trueId} (check CYCLONEDDS_URI and that a network interface is up)");
        }
        else if (domain.Config != Leg.Config)
        {
            throw new InvalidOperationException($"This process is in domain {trueId} with other options.");
        }

        var participant = Ddsc.dds_create_participant((uint)domainId, qos, 0);
        domain.Participants += participant > 0 ? 1 : 0;
        CloseDomainIfUnused();
        var hint = keys is null ? "" : $" with the keys in {keys} (check their dates, signatures and domain id)";
        SetHandle(Ddsc.Check(participant, $"create a participant{hint}"));
    }

    private void CloseDomainIfUnused() => _ = domain.Participants == 0 ? Ddsc.dds_delete(domain.Entity) : 0;

    private sealed class Domain
    {
        public Lock Gate { get; } = new();

        public int Entity { get; set; }

        public string Config { get; set; } = "";

        public int Participants { get; set; }
    }
}
