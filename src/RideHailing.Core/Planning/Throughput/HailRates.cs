using RideHailing.Core.Campus;
using RideHailing.Core.Demand;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>
/// Each node's rate of hails, from its pick-ups and the time that a free shuttle watched it. A node is either busy or
/// quiet, so one hail says much. The chance that it is busy comes from <see cref="TripStarts"/>, and how busy a busy
/// node is, and what share of trips are hails, are learned from the whole campus.
/// </summary>
internal static class HailRates
{
    private const double BusyShape = 3;
    private const double LeastBusyChance = 0.2;
    private const double MostBusyChance = 0.8;

    // No one node weighs as more watching than these in what is learned of the campus.
    private const double MostForBusyRateS = 300;
    private const double MostForShareS = 120;

    // A node is found by its first hail, which therefore overstates its rate.
    private const double FirstHail = 0.45;

    private static readonly GammaBelief Quiet = new(0.2, 7200);
    private static readonly GammaBelief UsualBusyRate = new(11, 630);
    private static readonly BetaBelief UsualShare = new(25, 25);

    /// <summary>By node index.</summary>
    public static GammaBelief[] From(CampusGraph campus, Beliefs beliefs)
    {
        var seen = beliefs.Evidence;
        var starts = TripStarts.From(campus, beliefs);
        var busy = new GammaBelief(BusyShape, BusyShape / BusyRate(seen));
        var share = Share(seen, starts);
        var rates = new GammaBelief[starts.Length];
        for (var node = 0; node < rates.Length; node++)
        {
            var (hails, watchedS) = (seen.Pickups[node], seen.WatchedS[node]);
            var prior = Math.Clamp(share * starts[node] / busy.Mean, LeastBusyChance, MostBusyChance);
            var against = Math.Exp(Quiet.LogEvidence(hails, watchedS) - busy.LogEvidence(hails, watchedS));
            var chance = prior / (prior + ((1 - prior) * against));
            rates[node] = Mixture(chance, busy.After(hails, watchedS), Quiet.After(hails, watchedS));
        }

        return rates;
    }

    /// <summary>Whether anyone has hailed there in evidence that still counts.</summary>
    public static bool HasHails(EvidenceTotals seen, int node) => seen.Pickups[node] > 0.5;

    private static double BusyRate(EvidenceTotals seen)
    {
        var rate = UsualBusyRate;
        for (var node = 0; node < seen.Pickups.Length; node++)
        {
            var weight = HasHails(seen, node) ? Math.Min(1, MostForBusyRateS / seen.WatchedS[node]) : 0;
            rate = rate.After(weight * (seen.Pickups[node] - FirstHail), weight * seen.WatchedS[node]);
        }

        return rate.Mean;
    }

    private static double Share(EvidenceTotals seen, double[] starts)
    {
        var (hails, trips) = (UsualShare.A, UsualShare.A + UsualShare.B);
        for (var node = 0; node < starts.Length; node++)
        {
            var weight = Math.Min(1, MostForShareS / seen.WatchedS[node]);
            hails += weight * seen.Pickups[node];
            trips += weight * starts[node] * seen.WatchedS[node];
        }

        return Math.Min(1, hails / trips);
    }

    private static GammaBelief Mixture(double chance, GammaBelief one, GammaBelief other)
    {
        var apart = one.Mean - other.Mean;
        return GammaBelief.WithMoments(
            other.Mean + (chance * apart),
            (chance * one.Variance) + ((1 - chance) * other.Variance) + (chance * (1 - chance) * apart * apart));
    }
}
