using System.ComponentModel.DataAnnotations;
using System.Net;
using RideHailing.Core.Settings;

namespace RideHailing.Nodes.Live;

/// <summary>Where a coordinator serves the public page for calling a shuttle, and how much that may be used.</summary>
internal sealed record RiderPageSettings : IValidatableObject
{
    [Setting("rider_page.enabled", "Serve the public page on which riders call a shuttle.")]
    public bool Enabled { get; init; }

    [Setting("rider_page.address", "The IP address to listen on. Whoever reaches it can call a shuttle.")]
    public string Address { get; init; } = "127.0.0.1";

    [Setting("rider_page.port", "0 takes the first free one from 8800.", Min = 0, Max = 65535)]
    public int Port { get; init; }

    [Setting("rider_page.proxies", "The addresses or networks of the proxies whose X-Forwarded-For is believed.")]
    public IReadOnlyList<string> Proxies { get; init; } = [];

    [Setting("rider_page.calls_per_min", "The most calls that the page takes a minute.", Min = 1, Max = 600)]
    public int CallsPerMin { get; init; } = 120;

    [Setting("rider_page.waiting_calls", "The most of its calls that may await a pick-up.", Min = 1, Max = 500)]
    public int WaitingCalls { get; init; } = 200;

    [Setting("rider_page.address_calls_per_min", "The most calls a minute from one address.", Min = 1, Max = 600)]
    public int AddressCallsPerMin { get; init; } = 20;

    [Setting(
        "rider_page.address_waiting_calls",
        "The most calls from one address that may await a pick-up. Phones behind one NAT share it.",
        Min = 1,
        Max = 500)]
    public int AddressWaitingCalls { get; init; } = 10;

    public PageEndpoint Endpoint => new("rider_page", Enabled, Address, Port, TokenFile: null);

    public IEnumerable<IPNetwork> ProxyNetworks => Proxies.Select(NetworkOf).OfType<IPNetwork>();

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Proxies.All(proxy => NetworkOf(proxy) is not null)
            ? Endpoint.Problems()
            : [new("rider_page.proxies must list IP addresses or networks, such as [127.0.0.1, 10.1.0.0/16].")];

    private static IPNetwork? NetworkOf(string text) =>
        PageEndpoint.Parse(text.Split('/')[0]) is not { } address ? null
        : !text.Contains('/') ? new IPNetwork(address, 8 * address.GetAddressBytes().Length)
        : IPNetwork.TryParse(text, out var network) ? network
        : null;
}
