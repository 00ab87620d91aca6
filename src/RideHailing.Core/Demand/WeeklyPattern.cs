using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Demand;

/// <summary>What earlier days say of an hour. The same hour of the week weighs most, then that of the day.</summary>
internal static class WeeklyPattern
{
    private const double SameHourOfDay = 0.2;
    private const double AnyOtherHour = 0.002;
    private const double HalfLifeHours = 14 * 24;

    public static EvidenceTotals For(long hour, CampusGraph campus, Ledger ledger)
    {
        var totals = new EvidenceTotals(campus);
        var pages = ledger.StandingPages.Where(page => page.Id.Hourly).ToList();
        double Likeness(Page page) =>
            (hour - page.Id.Number) % (7 * 24) == 0 ? 1
            : (hour - page.Id.Number) % 24 == 0 ? SameHourOfDay
            : AnyOtherHour;

        // A fleet that was seeded, or is starting its day, has little else to go on: its best match counts in full.
        var starting = pages.Count > 0 && pages[^1].Id.Number < ledger.FirstDetailedHour - 1;
        var best = starting ? pages.Max(Likeness) : 1;
        foreach (var page in pages)
        {
            // Age is counted from the latest evidence, so a fleet that stood still all summer forgets nothing.
            var fade = double.Exp2((page.Id.Number - pages[^1].Id.Number) / HalfLifeHours);
            totals.Add(page, Likeness(page) / best * fade);
        }

        return totals;
    }
}
