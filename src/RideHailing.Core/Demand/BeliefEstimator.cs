using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Service;

namespace RideHailing.Core.Demand;

/// <summary>
/// Turns a ledger into beliefs. Recent evidence fades with age, evidence from before an abrupt change is set aside,
/// and earlier days act as a prior of bounded weight. Equal ledgers give equal beliefs throughout a minute.
/// </summary>
internal sealed class BeliefEstimator(CampusGraph campus, Ledger ledger, LocalClock? clock = null)
{
    // The ages, in minutes, at which bands of evidence start. A last band holds earlier days.
    private static readonly int[] BandStarts = [0, 3, 6, 12, 24, 48];

    // How much likelier than an hour's passing it is that today differs from earlier days.
    private const double UnusualDayHours = 3;

    private readonly EvidenceTotals[] bands = new EvidenceTotals[BandStarts.Length + 1];
    private readonly (long Minute, double HalfLifeS, ulong Digest)?[] filledFor =
        new (long, double, ulong)?[BandStarts.Length];

    private (long Version, long Hour)? history;
    private (long Version, long Minute, BeliefSettings Settings, Beliefs Beliefs)? latest;

    public Beliefs At(RosTime now, BeliefSettings settings)
    {
        var minute = (long)Math.Floor(now.Seconds / 60);
        if (latest is { } known && (known.Version, known.Minute, known.Settings) == (ledger.Version, minute, settings))
        {
            return known.Beliefs;
        }

        FillBands(minute, settings);
        var beliefs = new Beliefs(campus, settings, BandBlend.Of(campus, bands, JumpOdds(settings), settings));
        latest = (ledger.Version, minute, settings, beliefs);
        return beliefs;
    }

    private static double[] JumpOdds(BeliefSettings settings) =>
    [
        0,
        .. BandStarts.Zip(BandStarts.Skip(1), (newer, older) => (older - newer) / 60.0 * settings.ChangesPerHour),
        UnusualDayHours * settings.ChangesPerHour,
    ];

    private static int BandOf(long age)
    {
        var band = BandStarts.Length - 1;
        while (BandStarts[band] > age)
        {
            band--;
        }

        return band;
    }

    private void FillBands(long minute, BeliefSettings settings)
    {
        long AgeOf(Page page) => Math.Max(0, minute - page.Id.Number);
        var pages = ledger.MinutePages.ToLookup(page => BandOf(AgeOf(page)));
        for (var band = 0; band < BandStarts.Length; band++)
        {
            // Within a minute, news seldom reaches any band but the newest.
            var digest = pages[band]
                .Aggregate(0UL, (sum, page) => Hashing.Mix(sum ^ (ulong)page.Id.Number) + page.Digest);
            if (filledFor[band] == (minute, settings.HalfLifeS, digest))
            {
                continue;
            }

            filledFor[band] = (minute, settings.HalfLifeS, digest);
            (bands[band] ??= new EvidenceTotals(campus)).Clear();
            foreach (var page in pages[band])
            {
                bands[band].Add(page, double.Exp2(-60 * AgeOf(page) / settings.HalfLifeS));
            }
        }

        var hour = (long)Math.Floor(minute / 60.0);
        if (history != (ledger.HistoryVersion, hour))
        {
            history = (ledger.HistoryVersion, hour);
            bands[^1] = WeeklyPattern.For(hour, campus, ledger, clock ?? LocalClock.Utc);
        }
    }
}
