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
        foreach (var page in pages)
        {
            // Age is counted from the latest evidence, so a fleet that stood still all summer forgets nothing.
            var apart = hour - page.Id.Number;
            var likeness = apart % (7 * 24) == 0 ? 1 : apart % 24 == 0 ? SameHourOfDay : AnyOtherHour;
            totals.Add(page, likeness * double.Exp2((page.Id.Number - pages[^1].Id.Number) / HalfLifeHours));
        }

        return totals;
    }
}
