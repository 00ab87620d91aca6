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

    public DiscoveryRange Range { get; init; } = DiscoveryRange.Localhost;

    /// <summary>Whether ROS_LOCALHOST_ONLY is what set the range.</summary>
    public bool LocalhostOnly { get; init; }

    /// <summary>Hosts to ask directly, separated by semicolons.</summary>
    public string StaticPeers { get; init; } = "";

    /// <summary>The user's own Cyclone configuration, as in CYCLONEDDS_URI. It is not used on loopback.</summary>
    public string UserConfig { get; init; } = "";

    /// <summary>The names of the interfaces to use besides loopback. With none, the transport chooses.</summary>
    public IReadOnlyList<string> Interfaces { get; init; } = [];

    /// <summary>The ROS distribution of the peers, in lower case; empty if it is not known.</summary>
    public string Distribution { get; init; } = "";

    public string Enclave { get; init; } = "/";

    /// <summary>Null where security is off.</summary>
    public SecurityOptions? Security { get; init; }

    /// <summary>The <see cref="StaticPeers"/> that the range allows.</summary>
    public string[] Peers => Range is DiscoveryRange.Localhost or DiscoveryRange.Subnet
        ? StaticPeers.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        : [];

    public bool StaysOnLoopback =>
        (Range is DiscoveryRange.Off or DiscoveryRange.Localhost && Peers.Length == 0) || Interfaces is ["lo"];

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
}
