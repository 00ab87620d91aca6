using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>Lets the leader's orders through once each, unless they have expired or were overtaken.</summary>
internal sealed class OrderGate
{
    private readonly LeaderClock clock = new();
    private (Authority Authority, long Number, RosTime HeardAt) latest;

    /// <summary>When an expired order came, if none has been in time since.</summary>
    public RosTime? ExpiredAt { get; private set; }

    /// <inheritdoc cref="LeaderClock.Skew"/>
    public Duration Skew => clock.Skew;

    /// <summary>The number of the latest order admitted under a claim; zero for none.</summary>
    public long LatestUnder(Authority claim) => latest.Authority == claim ? latest.Number : 0;

    public bool Admit(GoalOrder order, RosTime now, RosTime date)
    {
        ExpiredAt = clock.IsInTime(order, date) ? null : now;

        // Whatever the latest order overtook has expired by then, so a lower number shows that it was absurd.
        var settled = (now - latest.HeardAt).Abs > 2 * GoalOrder.Life;
        var number = LatestUnder(order.Authority);
        if (ExpiredAt is not null || order.Number == number || (order.Number < number && !settled))
        {
            return false;
        }

        latest = (order.Authority, order.Number, now);
        return true;
    }
}
