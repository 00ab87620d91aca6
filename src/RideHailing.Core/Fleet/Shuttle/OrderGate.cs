using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>Lets the leader's orders through once each, unless they have expired or were overtaken.</summary>
internal sealed class OrderGate
{
    private (Authority Authority, long Number, double HeardS) latest;

    /// <summary>When an expired order came, if none has been in time since. It shows that clocks differ.</summary>
    public double? ExpiredS { get; private set; }

    /// <summary>The number of the latest order admitted under a claim; zero for none.</summary>
    public long LatestUnder(Authority claim) => latest.Authority == claim ? latest.Number : 0;

    public bool Admit(GoalOrder order, double nowS)
    {
        ExpiredS = nowS > order.ExpiresS ? nowS : null;

        // Whatever the latest order overtook has expired by then, so a lower number shows that it was absurd.
        var settled = Math.Abs(nowS - latest.HeardS) > 2 * GoalOrder.LifeS;
        var number = LatestUnder(order.Authority);
        if (ExpiredS is not null || order.Number == number || (order.Number < number && !settled))
        {
            return false;
        }

        latest = (order.Authority, order.Number, nowS);
        return true;
    }
}
