using System.Runtime.InteropServices;
using System.Text;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>A DDS participant. Those of one process share their domain, with its sockets and threads.</summary>
internal sealed class DdsParticipant : SafeHandle
{
    private static readonly Dictionary<int, Domain> Domains = [];

    private readonly int domainId;

    /// <param name="options">The domain to join.</param>
    /// <param name="keys">The folder of an SROS2 enclave, or null for no security.</param>
    public DdsParticipant(DdsOptions options, string? keys = null)
        : base(0, ownsHandle: true)
    {
        domainId = options.DomainId;
        var config = options.CycloneConfig(CycloneLibrary.Release);
        var qos = Ddsc.dds_create_qos();
        try
        {
            SetUserData(qos, $"enclave={options.Enclave};");
            if (keys is not null)
            {
                DdsSecurity.Apply(qos, keys);
            }

            lock (Domains)
            {
                Join(config, qos, keys);
            }
        }
        finally
        {
            Ddsc.dds_delete_qos(qos);
        }
    }

    public int Entity => (int)handle;

    public override bool IsInvalid => handle <= 0;

    public static void SetUserData(nint qos, string text) =>
        Ddsc.dds_qset_userdata(qos, text, (nuint)Encoding.UTF8.GetByteCount(text));

    protected override bool ReleaseHandle()
    {
        lock (Domains)
        {
            var deleted = Ddsc.dds_delete(Entity) == 0;
            Domains[domainId].Participants--;
            CloseDomainIfUnused();
            return deleted;
        }
    }

    private void Join(string config, nint qos, string? keys)
    {
        if (!Domains.TryGetValue(domainId, out var domain))
        {
            var entity = Ddsc.Check(
                Ddsc.dds_create_domain((uint)domainId, config),
                $"join domain {domainId} (check CYCLONEDDS_URI and that a network interface is up)");
            Domains[domainId] = domain = new Domain(entity, config);
        }
        else if (domain.Config != config)
        {
            throw new InvalidOperationException($"This process is in domain {domainId} with other options.");
        }

        var participant = Ddsc.dds_create_participant((uint)domainId, qos, 0);
        domain.Participants += participant > 0 ? 1 : 0;
        CloseDomainIfUnused();
        var hint = keys is null ? "" : $" with the keys in {keys} (check their dates, signatures and domain id)";
        SetHandle(Ddsc.Check(participant, $"create a participant{hint}"));
    }

    private void CloseDomainIfUnused()
    {
        if (Domains[domainId].Participants == 0 && Domains.Remove(domainId, out var domain))
        {
            _ = Ddsc.dds_delete(domain.Entity);
        }
    }

    private sealed record Domain(int Entity, string Config)
    {
        public int Participants { get; set; }
    }
}
