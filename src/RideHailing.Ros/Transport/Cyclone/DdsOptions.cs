using System.Security;

namespace RideHailing.Ros.Transport.Cyclone;

internal enum DiscoveryRange
{
    Off,
    Localhost,
    Subnet,
    SystemDefault,
}

/// <summary>Which DDS domain to join, and how far to look for peers. The default stays on loopback.</summary>
internal sealed record DdsOptions(int DomainId)
{
    /// <summary>Above this, a domain's ports pass 65535.</summary>
    public const int LastDomainId = 232;

    /// <summary>Larger messages are discarded as they arrive, which bounds what a queue can hold.</summary>
    public const int MaxMessageBytes = 16 << 20;

    // Each process takes two of its domain's 250 ports, from the eleventh on.
    private const int ProcessesPerHost = 119;

    public DiscoveryRange Range { get; init; } = DiscoveryRange.Localhost;

    /// <summary>Whether ROS_LOCALHOST_ONLY is what set the range.</summary>
    public bool LocalhostOnly { get; init; }

    /// <summary>Hosts to ask directly, separated by semicolons.</summary>
    public string StaticPeers { get; init; } = "";

    /// <summary>The user's own Cyclone configuration, as in CYCLONEDDS_URI. It is not used on loopback.</summary>
    public string UserConfig { get; init; } = "";

    /// <summary>The ROS distribution of the peers, in lower case; empty if it is not known.</summary>
    public string Distribution { get; init; } = "";

    public string Enclave { get; init; } = "/";

    /// <summary>Null where security is off.</summary>
    public SecurityOptions? Security { get; init; }

    /// <summary>Reads the variables by which ROS 2 is configured, with their meanings there.</summary>
    public static DdsOptions FromEnvironment(Func<string, string?>? environment = null)
    {
        environment ??= Environment.GetEnvironmentVariable;
        string Read(string name) => environment(name)?.Trim() ?? "";
        InvalidDataException Bad(string name, string mend) => new($"{name} is '{Read(name)}'. Set it to {mend}.");

        var domain = 0;
        if (Read("ROS_DOMAIN_ID") is not "" and var text
            && !(int.TryParse(text, out domain) && domain is >= 0 and <= LastDomainId))
        {
            throw Bad("ROS_DOMAIN_ID", $"a whole number from 0 to {LastDomainId}");
        }

        var loopback = Read("ROS_LOCALHOST_ONLY").ToUpperInvariant() switch
        {
            "1" or "TRUE" => true,
            "" or "0" or "FALSE" => false,
            _ => throw Bad("ROS_LOCALHOST_ONLY", "1 or 0"),
        };
        var range = Read("ROS_AUTOMATIC_DISCOVERY_RANGE").ToUpperInvariant() switch
        {
            "OFF" => DiscoveryRange.Off,
            "LOCALHOST" => DiscoveryRange.Localhost,
            "" or "SUBNET" => DiscoveryRange.Subnet,
            "SYSTEM_DEFAULT" => DiscoveryRange.SystemDefault,
            _ => throw Bad("ROS_AUTOMATIC_DISCOVERY_RANGE", "OFF, LOCALHOST, SUBNET or SYSTEM_DEFAULT"),
        };
        return new DdsOptions(domain)
        {
            Range = loopback ? DiscoveryRange.Localhost : range,
            LocalhostOnly = loopback,
            StaticPeers = loopback ? "" : Read("ROS_STATIC_PEERS"),
            UserConfig = Read("CYCLONEDDS_URI"),
            Distribution = Read("ROS_DISTRO").ToLowerInvariant(),
            Security = SecurityOptions.FromEnvironment(environment),
        };
    }

    /// <summary>The configuration text that dds_create_domain takes.</summary>
    public string CycloneConfig(CycloneRelease release)
    {
        var peers = Range is DiscoveryRange.Localhost or DiscoveryRange.Subnet
            ? StaticPeers.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            : [];
        var confined = Range is DiscoveryRange.Off or DiscoveryRange.Localhost;
        var loopback = confined && peers.Length == 0;
        var general = (loopback ? LoopbackInterface(release) : "")
            + (confined ? "<AllowMulticast>false</AllowMulticast>" : "");
        var discovery = Range switch
        {
            DiscoveryRange.Off => $"<ParticipantIndex>none</ParticipantIndex><Tag>off_{Environment.ProcessId}</Tag>",
            DiscoveryRange.SystemDefault => "",

            // Fast DDS announces itself by multicast, which is not heard here, so it finds us only when we call.
            DiscoveryRange.Localhost => Unicast(["127.0.0.1", .. peers], release) + "<SPDPInterval>2 s</SPDPInterval>",
            _ => Unicast(peers, release),
        };
        var ours = $"<CycloneDDS><Domain><General>{general}</General><Discovery>{discovery}</Discovery>"
            + $"<Internal><MaxSampleSize>{MaxMessageBytes} B</MaxSampleSize></Internal></Domain></CycloneDDS>";
        return loopback || UserConfig == "" ? ours : $"{ours},{UserConfig}";
    }

    private static string LoopbackInterface(CycloneRelease release) => release == CycloneRelease.V0Dot8
        ? "<NetworkInterfaceAddress>127.0.0.1</NetworkInterfaceAddress>"
        : "<Interfaces><NetworkInterface address=\"127.0.0.1\"/></Interfaces>";

    // Left alone, 11 stops calling an address after 30 s of silence, and would miss a peer that starts later.
    private static string Unicast(string[] peers, CycloneRelease release) =>
        "<ParticipantIndex>auto</ParticipantIndex>"
        + (release == CycloneRelease.V11 ? "<InitialLocatorPruneDelay>inf</InitialLocatorPruneDelay>" : "")
        + $"<MaxAutoParticipantIndex>{ProcessesPerHost}</MaxAutoParticipantIndex>"
        + $"<Peers>{string.Concat(peers.Select(Peer))}</Peers>";

    private static string Peer(string host) => $"<Peer address=\"{SecurityElement.Escape(host)}\"/>";
}
