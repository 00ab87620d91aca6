using RideHailing.Core.Demand.Hails;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>What one stop promises a free shuttle, in riders. A later rider counts for less.</summary>
/// <param name="Demand">The belief about hails here.</param>
/// <param name="Ride">The worth of a pick-up: its rider, and those who follow from where the ride ends.</param>
/// <param name="Lesson">The worth of what a hail here would teach.</param>
/// <param name="Survey">The worth of what a look at the walkers here would teach.</param>
internal readonly record struct StopValue(StopDemand Demand, double Ride, double Lesson, double Survey)
{
    public double Hail => Ride + Lesson;

    /// <summary>The chance that somebody comes in a time.</summary>
    public double SomebodyIn(double timeS) => Demand.Chance * (1 - Math.Exp(-Demand.BusyPerS * timeS));

    /// <summary>
    /// The worth of arriving first in line, and how long to stay. The chance that the stop is busy falls as nobody
    /// comes, until a second here is worth less than leaving a second sooner.
    /// </summary>
    /// <param name="unwatchedS">The time from which customers may still be waiting.</param>
    /// <param name="leave">The worth of leaving.</param>
    /// <param name="horizonS">The time over which a rider's worth falls by a factor of e.</param>
    public (double Worth, double StayS) Post(double unwatchedS, double leave, double horizonS)
    {
        var (chance, perS) = (Demand.Chance, Demand.BusyPerS);
        var (busy, quiet) = (chance * Math.Exp(-perS * unwatchedS), 1 - chance);
        var atOnce = (chance - busy) * Hail;
        var (gain, loss) = (busy * ((perS * horizonS * (Hail - leave)) - leave), quiet * leave);
        if (gain <= loss)
        {
            return (atOnce + ((busy + quiet) * leave), 0);
        }

        var stayS = Math.Log(gain / loss) / perS;
        var discount = Math.Exp(-stayS / horizonS);
        var never = discount * loss / gain;
        var hailed = (1 - never) * perS / (perS + (1 / horizonS));
        return (atOnce + (busy * ((hailed * Hail) + (never * leave))) + (quiet * discount * leave), stayS);
    }
}
