using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Service;

namespace RideHailing.Core.Demand;

/// <summary>
/// What earlier days say of an hour. The same hour of the week weighs most, then that of the day. Pages are hours of
/// UTC, and only their likeness is by the local clock, so a change of zone or of summer time spoils nothing stored.
/// </summary>
internal static class WeeklyPattern
{
    private const double SameHourOfDay = 0.2;
    private const double AnyOtherHour = 0.002;
    private const double HalfLifeHours = 14 * 24;
    private const long WeekHours = 7 * 24;

    public static EvidenceTotals For(long hour, CampusGraph campus, Ledger ledger, LocalClock clock)
    {
        var totals = new EvidenceTotals(campus);
        foreach (var (page, weight) in Weigh(hour, ledger, clock))
        {
            totals.Add(page, weight);
        }

        return totals;
    }

    /// <summary>The pages of earlier hours, each with its weight.</summary>
    public static IEnumerable<(Page Page, double Weight)> Weigh(long hour, Ledger ledger, LocalClock clock)
    {
        var pages = ledger.StandingPages.Where(page => page.Id.Hourly).ToList();
        long LocalHour(long number) => (long)Math.Floor(clock.ToLocal(3600.0 * number) / 3600);
        var now = LocalHour(hour);
        double Likeness(Page page) => (now - LocalHour(page.Id.Number)) switch
        {
            var apart when apart % WeekHours == 0 => 1,
            var apart when apart % 24 == 0 => SameHourOfDay,
            _ => AnyOtherHour,
        };

        // A fleet that was seeded, or is starting its day, has little else to go on: its best match counts in full.
        var starting = pages.Count > 0 && pages[^1].Id.Number < ledger.FirstDetailedHour - 1;
        var best = starting ? pages.Max(Likeness) : 1;
        return pages.Zip(
            Ages(pages), (page, ageHours) => (page, Likeness(page) / best * double.Exp2(-ageHours / HalfLifeHours)));
    }

    /// <summary>
    /// Age is counted from the latest evidence, and a gap counts as a week at most. So a fleet that stood still all
    /// summer, or was given last year's trips, does not forget them with its first hour of work.
    /// </summary>
    private static long[] Ages(List<Page> pages)
    {
        var ages = new long[pages.Count];
        for (var i = pages.Count - 2; i >= 0; i--)
        {
            ages[i] = ages[i + 1] + Math.Min(WeekHours, pages[i + 1].Id.Number - pages[i].Id.Number);
        }

        return ages;
    }
}
