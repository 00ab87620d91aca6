using RideHailing.Core.Demand;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>
/// What one node promises a free shuttle. A cost is in seconds of the shuttle's time: those until its next pick-up,
/// plus what that ride costs the fleet.
/// </summary>
/// <param name="Rate">The belief about hails here.</param>
/// <param name="RideS">The cost of a pick-up here. It is below zero for a short ride, or one that teaches much.</param>
/// <param name="LeaveS">The cost from setting off for the best other node.</param>
internal readonly record struct StopValue(GammaBelief Rate, double RideS, double LeaveS)
{
    /// <summary>The chance that nobody comes in a time.</summary>
    public double NobodyIn(double timeS) => timeS <= 0 ? 1 : Math.Exp(Rate.LogEvidence(0, timeS));

    /// <summary>
    /// How long it pays to stay, having found nobody from the last while. The believed rate falls as nobody comes,
    /// until a second here no longer saves a second.
    /// </summary>
    public double StayS(double unwatchedS) => Math.Max(0, (Rate.Alpha * (LeaveS - RideS)) - Rate.BetaS - unwatchedS);

    /// <summary>The cost from arriving first in line, when customers of the last while may still be waiting.</summary>
    public double PostS(double unwatchedS)
    {
        var stayS = StayS(unwatchedS);
        var notAtOnce = NobodyIn(unwatchedS);
        var never = stayS > 0 ? NobodyIn(unwatchedS + stayS) : notAtOnce;

        // The integral of the chance that nobody has come yet.
        var (fromS, toS) = (Rate.BetaS + unwatchedS, Rate.BetaS + unwatchedS + stayS);
        var waitS = Math.Abs(Rate.Alpha - 1) < 1e-6
            ? Rate.BetaS * Math.Log(toS / fromS)
            : ((fromS * notAtOnce) - (toS * never)) / (Rate.Alpha - 1);
        return waitS + ((1 - never) * RideS) + (never * LeaveS);
    }
}
