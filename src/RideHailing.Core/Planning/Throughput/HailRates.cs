using RideHailing.Core.Campus;
using RideHailing.Core.Demand;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>
/// Each node's rate of hails, from its pick-ups and the time that a free shuttle watched it. A node is either busy or
/// quiet, so one hail says much. The chance that it is busy comes from <see cref="TripOrigins"/>, and how busy a
/// busy node is comes from the whole campus.
/// </summary>
internal static class HailRates
{
    private const double BusyShape = 5;

    // How far the walkers may mislead about where no trip begins.
    private const double Doubt = 0.1;

    // The chance that a node is busy if trips begin there. It is hopeful on purpose.
    private const double MostBusyChance = 0.87;

    // No one node weighs as more watching than this in the rate of a busy node.
    private const double MostForBusyRateS = 300;

    // A node is found by its first hail, which therefore overstates its rate.
    private const double FirstHail = 0.45;

    private static readonly GammaBelief Quiet = new(0.2, 7200);
    private static readonly GammaBelief UsualBusyRate = new(11, 630);

    /// <summary>By node index.</summary>
    public static GammaBelief[] From(CampusGraph campus, EvidenceTotals seen)
    {
        var origins = new TripOrigins(campus, seen);
        var busy = new GammaBelief(BusyShape, BusyShape / BusyRate(seen));
        var rates = new GammaBelief[campus.Nodes.Count];
        for (var node = 0; node < rates.Length; node++)
        {
            var (hails, watchedS) = (seen.Pickups[node], seen.WatchedS[node]);
            var origin = campus.IsServed(new(node)) ? origins.ChanceAt(new(node)) : 0;
            var prior = double.Lerp(Doubt * origins.Pattern.OriginShare, MostBusyChance, origin);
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

    private static GammaBelief Mixture(double chance, GammaBelief one, GammaBelief other)
    {
        var apart = one.Mean - other.Mean;
        return GammaBelief.WithMoments(
            other.Mean + (chance * apart),
            (chance * one.Variance) + ((1 - chance) * other.Variance) + (chance * (1 - chance) * apart * apart));
    }
}
