using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Demand;

/// <summary>
/// Sums bands of evidence, from new to old, each by the chance that it still holds. A rate can jump alone, or many can
/// together, as when a timetable turns. So when the busy kerbs die, the quiet ones are doubted too.
/// </summary>
internal sealed class BandBlend
{
    // The chance that any one rate jumps when the whole campus changes.
    private const double SweptAlong = 0.85;

    private readonly EvidenceTotals[] bands;
    private readonly BeliefSettings settings;
    private readonly double[] counts;
    private readonly double[] windowsS;
    private readonly double[] ratios;
    private readonly double[] weights;
    private double historyShare;

    private BandBlend(EvidenceTotals[] bands, BeliefSettings settings)
    {
        this.bands = bands;
        this.settings = settings;
        counts = new double[bands.Length];
        windowsS = new double[bands.Length];
        ratios = new double[bands.Length];
        weights = new double[bands.Length];
    }

    /// <summary>Blends bands, the last of which holds earlier days.</summary>
    /// <param name="campus">The map.</param>
    /// <param name="bands">The evidence.</param>
    /// <param name="odds">For each band, the prior odds of a jump at its newer end.</param>
    /// <param name="settings">The priors.</param>
    public static EvidenceTotals Of(CampusGraph campus, EvidenceTotals[] bands, double[] odds, BeliefSettings settings)
    {
        var (blend, totals) = (new BandBlend(bands, settings), new EvidenceTotals(campus));
        odds = blend.WithCampusChange(odds);
        for (var link = 0; link < campus.Links.Count; link++)
        {
            blend.ReadLink(link);
            blend.Weigh(odds);
            for (var band = 0; band < bands.Length; band++)
            {
                totals.AddLink(link, bands[band], blend.weights[band]);
            }
        }

        for (var node = 0; node < campus.Nodes.Count; node++)
        {
            blend.ReadKerb(node);
            blend.Weigh(odds);
            for (var band = 0; band < bands.Length; band++)
            {
                totals.AddNode(node, bands[band], blend.weights[band]);
            }
        }

        Array.ForEach(bands, totals.AddTrips);
        return totals;
    }

    /// <summary>One rate's odds of a jump, given what all the kerbs say of a change across the campus.</summary>
    private double[] WithCampusChange(double[] odds)
    {
        var logs = new double[odds.Length];
        for (var node = 0; node < bands[0].Pickups.Length; node++)
        {
            ReadKerb(node);
            for (var band = 1; band < odds.Length; band++)
            {
                logs[band] += ratios[band] == 1 ? 0 : Math.Log(1 - SweptAlong + (SweptAlong * ratios[band]));
            }
        }

        var campusWide = odds.Zip(logs, (prior, log) => prior * Math.Exp(Math.Min(log, 600))).ToArray();
        var spared = 1 + ((1 - SweptAlong) * campusWide.Sum());
        return [.. odds.Zip(campusWide, (alone, together) => alone + (SweptAlong * together / spared))];
    }

    private void ReadLink(int link)
    {
        for (var band = 0; band < bands.Length; band++)
        {
            counts[band] = bands[band].Walkers[link] + bands[band].Riders[link];
            windowsS[band] = bands[band].WindowS[link];
        }

        Compare();
    }

    private void ReadKerb(int node)
    {
        for (var band = 0; band < bands.Length; band++)
        {
            (counts[band], windowsS[band]) = (bands[band].Pickups[node], bands[band].WatchedS[node]);
        }

        Compare();
    }

    private void Compare()
    {
        historyShare = windowsS[^1] > 0 ? Math.Min(1, settings.HistoryWindowS / windowsS[^1]) : 0;
        counts[^1] *= historyShare;
        windowsS[^1] *= historyShare;
        ChangeDetector.Ratios(counts, windowsS, settings.LinkPrior, ratios);
    }

    private void Weigh(double[] odds)
    {
        ChangeDetector.Weigh(odds, ratios, weights);
        weights[^1] *= historyShare;
    }
}
