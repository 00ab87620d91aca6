using System.Security;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>Words the configuration of each kind of leg for one release of Cyclone DDS.</summary>
internal sealed class CycloneConfig(DdsOptions options, CycloneRelease release)
{
    private const string Loopback = "127.0.0.1";
    private const string NoMulticast = "<AllowMulticast>false</AllowMulticast>";

    // Each participant takes two of its domain's 250 ports, from the eleventh on.
    private const int ParticipantsPerHost = 119;

    // Otherwise Cyclone ends its receiving threads with a packet to its own address, and hangs if that has gone.
    private const string OneReceiver = "<MultipleReceiveThreads>false</MultipleReceiveThreads>";

    // A leg that must close before its successor can open does not wait for peers that it can no longer reach.
    private const string QuickClose = $"{OneReceiver}<WriterLingerDuration>20 ms</WriterLingerDuration>";

    private bool IsConfined => options.Range == DiscoveryRange.Localhost;

    private string Multicast => IsConfined ? NoMulticast : "";

    public string OnLoopback() => Document(
        Bound(Loopback) + NoMulticast,
        options.Range == DiscoveryRange.Off
            ? $"<ParticipantIndex>none</ParticipantIndex><Tag>off_{Environment.ProcessId}</Tag>"
            : Calling([Loopback]),
        "");

    /// <summary>Every leg hears every interface's multicast, so one with no gateway ignores other subnets.</summary>
    public string Extra(HostInterface where) => Document(
        Bound(where.Address) + Multicast + (where.IsRouted ? "" : "<DontRoute>true</DontRoute>"),
        $"<ExternalDomainId>{options.DomainId}</ExternalDomainId>{Calling(IsConfined ? [Loopback] : [], true)}",
        OneReceiver);

    /// <summary>For a lone leg: loopback and at most one interface, with the user's own settings on top.</summary>
    public string Shared(HostInterface? where, string userConfig)
    {
        // Cyclone gives up multicast altogether unless it is told that loopback can do it.
        var general = where is null ? Bound(Loopback) + NoMulticast
            : release == CycloneRelease.V0Dot8 ? Bound(where.Address) + Multicast
            : $"<Interfaces><NetworkInterface address=\"{Loopback}\" multicast=\"true\"/>"
                + $"<NetworkInterface address=\"{where.Address}\"/></Interfaces>"
                + (IsConfined ? NoMulticast : "<AllowMulticast>spdp</AllowMulticast>");
        var ours = Document(general, Calling([Loopback], afar: where is not null), QuickClose);
        return userConfig == "" ? ours : $"{ours},{userConfig}";
    }

    /// <summary>For a lone leg whose interfaces the user's configuration chooses.</summary>
    public string Users(string userConfig)
    {
        var discovery = options.Range == DiscoveryRange.SystemDefault
            ? ""
            : Calling(IsConfined ? [Loopback] : [], afar: true);
        return $"{Document(Multicast, discovery, QuickClose)},{userConfig}";
    }

    private static string Document(string general, string discovery, string tuning) =>
        $"<CycloneDDS><Domain><General>{general}</General><Discovery>{discovery}</Discovery>"
        + $"<Internal><MaxSampleSize>{DdsOptions.MaxMessageBytes} B</MaxSampleSize>{tuning}</Internal>"
        + "</Domain></CycloneDDS>";

    private static string Peer(string host) => $"<Peer address=\"{SecurityElement.Escape(host)}\"/>";

    private string Bound(string address) => release == CycloneRelease.V0Dot8
        ? $"<NetworkInterfaceAddress>{address}</NetworkInterfaceAddress>"
        : $"<Interfaces><NetworkInterface address=\"{address}\"/></Interfaces>";

    /// <summary>
    /// Calls come often: on loopback Fast DDS finds us only when we call, and on Wi-Fi the first may be lost. Left
    /// alone, 11 stops calling an address after 30 s of silence, and would miss a peer that starts later.
    /// </summary>
    private string Calling(string[] hosts, bool afar = false) =>
        "<ParticipantIndex>auto</ParticipantIndex><SPDPInterval>2 s</SPDPInterval>"
        + (release == CycloneRelease.V11 ? "<InitialLocatorPruneDelay>inf</InitialLocatorPruneDelay>" : "")
        + $"<MaxAutoParticipantIndex>{ParticipantsPerHost}</MaxAutoParticipantIndex>"
        + $"<Peers>{string.Concat(hosts.Concat(afar ? options.Peers : []).Select(Peer))}</Peers>";
}
