using RideHailing.Core.Campus;

namespace RideHailing.Core.Demand.Hails;

/// <summary>Judges whether anybody is about at all. Without it a fleet would search an empty campus for ever.</summary>
internal static class Wakefulness
{
    // Before any look, the odds that a campus is in use. One that is has about so many stops with people at them, and
    // a minute's watch at one of those is as likely as not to see somebody.
    private const double FirstOdds = 20;
    private const double StopsInUse = 5;
    private const double EvenWatchS = 60;
    private const double LeastChance = 1e-3;

    /// <summary>The chance, given the watching of the last few hours since somebody was last seen.</summary>
    public static double Of(CampusGraph campus, EvidenceBands bands)
    {
        var silent = 0;
        while (silent < EvidenceBands.EarlierHours && !bands[silent].HasWalkers
            && bands[silent].Totals.Trips.Count == 0)
        {
            silent++;
        }

        var missed = 0.0;
        foreach (var stop in campus.Stops)
        {
            var watchedS = 0.0;
            for (var band = 0; band < silent; band++)
            {
                watchedS += bands[band].Totals.WatchedS[stop.Index];
            }

            missed += EvenWatchS / (EvenWatchS + watchedS) / campus.Stops.Count;
        }

        var odds = FirstOdds * Math.Pow(missed, StopsInUse);
        return silent == 0 ? 1 : Math.Max(LeastChance, odds / (1 + odds));
    }
}
