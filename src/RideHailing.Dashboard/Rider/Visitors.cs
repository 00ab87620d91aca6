using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace RideHailing.Dashboard.Rider;

/// <summary>
/// Tells visitors apart well enough to limit them, and keeps no address. Each falls into one of a few thousand groups
/// by a hash whose key dies with the process, so a group stands for a great many addresses.
/// </summary>
/// <param name="proxies">Those whose word on a visitor's address is taken.</param>
internal sealed class Visitors(IReadOnlyList<IPNetwork> proxies)
{
    public const int Groups = 1 << 14;
    public const string ForwardedFor = "X-Forwarded-For";

    // One IPv6 subscriber has a whole /64 to choose from.
    private const int SubscriberBytes = 8;

    private readonly byte[] key = RandomNumberGenerator.GetBytes(32);

    public bool IsProxy(IPAddress address) => proxies.Any(network => network.Contains(Plain(address)));

    public int GroupOf(HttpRequest request) =>
        GroupOf(Behind(request.HttpContext.Connection.RemoteIpAddress!, request.Headers[ForwardedFor].ToString()));

    public int GroupOf(IPAddress address)
    {
        var bytes = Plain(address).GetAddressBytes();
        var hash = HMACSHA256.HashData(key, bytes.AsSpan(0, Math.Min(bytes.Length, SubscriberBytes)));
        return BitConverter.ToUInt16(hash) % Groups;
    }

    /// <summary>Each proxy appends whom it heard. What stands before the last stranger is not believed.</summary>
    public IPAddress Behind(IPAddress peer, string forwardedFor)
    {
        var rest = forwardedFor.AsSpan();
        while (IsProxy(peer) && IPEndPoint.TryParse(rest[(rest.LastIndexOf(',') + 1)..].Trim(), out var heard))
        {
            peer = heard.Address;
            rest = rest[..Math.Max(0, rest.LastIndexOf(','))];
        }

        return peer;
    }

    private static IPAddress Plain(IPAddress address) =>
        address is { AddressFamily: AddressFamily.InterNetworkV6, IsIPv4MappedToIPv6: true }
            ? address.MapToIPv4()
            : address;
}
