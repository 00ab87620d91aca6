using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>Lets the leader's orders through once each, unless they have expired or were overtaken.</summary>
internal sealed class OrderGate
{
    private (Authority Authority, long Number, RosTime HeardAt) latest;

    /// <summary>When an expired order came, if none has been in time since. It shows that clocks differ.</summary>
    public RosTime? ExpiredAt { get; private set; }

    /// <summary>The number of the latest order admitted under a claim; zero for none.</summary>
    public long LatestUnder(Authority claim) => latest.Authority == claim ? latest.Number : 0;

    public bool Admit(GoalOrder order, RosTime now)
    {
        ExpiredAt = now > order.ExpiresAt ? now : null;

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
