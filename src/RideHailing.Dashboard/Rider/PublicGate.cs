using System.Net;
using Microsoft.AspNetCore.Http;
using RideHailing.Dashboard.Hosting;

namespace RideHailing.Dashboard.Rider;

/// <summary>Lets everyone in, up to limits that leave room for a crowd of phones behind one address.</summary>
/// <param name="visitors">Tells them apart.</param>
/// <param name="site">Where warnings go.</param>
internal sealed class PublicGate(Visitors visitors, Site site) : IGate
{
    public const int AddressConnections = 256;
    public const int AddressRequestsPerS = 100;
    public const int RequestsPerS = 500;
    public const int BurstS = 10;

    /// <summary>Requests under this path carry a ticket. Their handlers must call <see cref="CheckRider"/>.</summary>
    public const string RidePath = "/api/ride";
    public const string SearchPath = "/api/search";

    private const int RideRequestsPerS = 5;

    private static readonly Reply Busy =
        Reply.Text(429, "The page is very busy. Try again in a moment.") with { RetryAfterS = 1 };

    private readonly int[] connections = new int[Visitors.Groups];
    private readonly Allowance byAddress = new(AddressRequestsPerS, BurstS * AddressRequestsPerS, Visitors.Groups);
    private readonly Allowance byRide = new(RideRequestsPerS, BurstS * RideRequestsPerS, Visitors.Groups);
    private readonly Allowance overall = new(RequestsPerS, BurstS * RequestsPerS);
    private int toldOfProxy;

    public int MostConnections => 1024;

    public async Task Connect(IPAddress peer, Func<Task> serve)
    {
        var group = visitors.GroupOf(peer);
        try
        {
            if (Interlocked.Increment(ref connections[group]) <= AddressConnections || visitors.IsProxy(peer))
            {
                await serve();
            }
        }
        finally
        {
            Interlocked.Decrement(ref connections[group]);
        }
    }

    public Reply? Check(HttpRequest request, bool isFile)
    {
        if (request.Headers.ContainsKey(Visitors.ForwardedFor)
            && !visitors.IsProxy(request.HttpContext.Connection.RemoteIpAddress!)
            && Interlocked.Exchange(ref toldOfProxy, 1) == 0)
        {
            site.Warn(
                "rider proxy",
                "The rider's page was reached through a proxy that rider_page.proxies does not list. If it is yours, "
                + "list it, or all riders share the limits of one address.");
        }

        return request.Path.StartsWithSegments(RidePath) ? null : Charge(request);
    }

    /// <summary>A real ticket has an allowance of its own, so that no flood keeps riders from their rides.</summary>
    /// <param name="request">What was asked.</param>
    /// <param name="ticket">The hash of its ticket, if that is a real one.</param>
    public Reply? CheckRider(HttpRequest request, ulong? ticket) =>
        ticket is not { } hash ? Charge(request) : byRide.TryTake((int)(hash % Visitors.Groups)) ? null : Busy;

    /// <summary>An address that is past its own limit takes nothing from the others.</summary>
    private Reply? Charge(HttpRequest request)
    {
        var cost = request.Path.Value switch
        {
            Site.MapQuery => 20,
            SearchPath => 5,
            _ => 1,
        };
        if (byAddress.TryTake(visitors.GroupOf(request), cost) && overall.TryTake(cost: cost))
        {
            return null;
        }

        site.Warn("rider flood", "The rider's page is refusing requests, because too many are coming.");
        return Busy;
    }
}
