using RideHailing.Core.Evidence;
using RideHailing.Core.Service;

namespace RideHailing.Core.Charging;

/// <summary>How busy each hour is likely to be, from the riders of the same hour on earlier days.</summary>
internal sealed class RiderRhythm(Ledger ledger, LocalClock clock)
{
    private const int WeekHours = 7 * 24;

    // Beside the same hour of the week, that of any other day counts for this much.
    private const double OtherDay = 0.2;

    private readonly (double Riders, int Hours)[] week = new (double, int)[WeekHours];
    private long version = -1;
    private double mean;

    /// <summary>Riders in the hour of a date, over those of the mean hour. It is 1 where nothing is known.</summary>
    public double At(double dateS)
    {
        Refresh();
        var hour = HourOfWeek(dateS);
        var (riders, hours) = (0.0, 0.0);
        for (var other = hour % 24; other < WeekHours; other += 24)
        {
            riders += (other == hour ? 1 : OtherDay) * week[other].Riders;
            hours += (other == hour ? 1 : OtherDay) * week[other].Hours;
        }

        return hours > 0 && mean > 0 ? riders / hours / mean : 1;
    }

    private int HourOfWeek(double dateS) =>
        (int)((((long)Math.Floor(clock.ToLocal(dateS) / 3600) % WeekHours) + WeekHours) % WeekHours);

    private void Refresh()
    {
        if (version == ledger.HistoryVersion)
        {
            return;
        }

        version = ledger.HistoryVersion;
        Array.Clear(week);
        foreach (var page in ledger.StandingPages.Where(page => page.Id.Hourly))
        {
            ref var hour = ref week[HourOfWeek(page.Id.StartS)];
            hour.Hours++;
            foreach (var cell in page.Cells)
            {
                hour.Riders += cell.Kind == CellKind.Ride ? cell.Count : 0;
            }
        }

        mean = week.Sum(hour => hour.Riders) / Math.Max(1, week.Sum(hour => hour.Hours));
    }
}
