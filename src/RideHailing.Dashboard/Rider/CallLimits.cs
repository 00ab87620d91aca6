using System.Diagnostics;
using RideHailing.Dashboard.Hosting;
using RideHailing.Nodes.Live;

namespace RideHailing.Dashboard.Rider;

/// <summary>How many calls the public may make, and may have waiting. Any thread may use it.</summary>
internal sealed class CallLimits(RiderPageSettings settings)
{
    // A board this much later than a call would show it, if it had been taken.
    private static readonly TimeSpan Unseen = TimeSpan.FromSeconds(30);

    private readonly Allowance byAddress = PerMinute(settings.AddressCallsPerMin, Visitors.Groups);
    private readonly Allowance overall = PerMinute(settings.CallsPerMin, 1);
    private readonly List<Claim> claims = [];

    /// <summary>A place among the waiting calls, or else the name of the setting that forbids it.</summary>
    public (Claim? Claim, string? Limit) Take(int group, RideBoard board)
    {
        lock (claims)
        {
            claims.RemoveAll(claim => (claim.Ticket is { } ticket ? board.Find(ticket) : null) is { } ride
                ? !ride.Waiting
                : Stopwatch.GetElapsedTime(claim.MadeAt) > Unseen);
            var limit = claims.Count(claim => claim.Group == group) >= settings.AddressWaitingCalls
                ? "rider_page.address_waiting_calls"
                : claims.Count >= settings.WaitingCalls ? "rider_page.waiting_calls"
                : !byAddress.TryTake(group) ? "rider_page.address_calls_per_min"
                : !overall.TryTake() ? "rider_page.calls_per_min"
                : null;
            if (limit is not null)
            {
                return (null, limit);
            }

            claims.Add(new Claim(group));
            return (claims[^1], null);
        }
    }

    /// <param name="claim">What <see cref="Take"/> gave.</param>
    /// <param name="ticket">The hash of the call's ticket, or null if no shuttle took it.</param>
    public void Settle(Claim claim, ulong? ticket)
    {
        lock (claims)
        {
            claim.Ticket = ticket;
            if (ticket is null)
            {
                claims.Remove(claim);
            }
        }
    }

    /// <summary>Half a minute's calls may come at once, as when a lecture ends.</summary>
    private static Allowance PerMinute(int calls, int buckets) => new(calls / 60.0, Math.Max(1, calls / 2), buckets);

    internal sealed class Claim(int group)
    {
        public int Group => group;

        public long MadeAt { get; } = Stopwatch.GetTimestamp();

        public ulong? Ticket { get; set; }
    }
}
