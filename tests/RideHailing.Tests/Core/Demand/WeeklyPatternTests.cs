using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Evidence;
using RideHailing.Core.Service;

namespace RideHailing.Tests.Core.Demand;

public class WeeklyPatternTests
{
    private static readonly LocalClock NewYork = LocalClock.Find("America/New_York")!;

    [Test]
    public void Nine_in_the_morning_is_like_last_weeks_nine_though_summer_time_has_ended()
    {
        var (before, after) = (Hour(new(2016, 10, 31), 9), Hour(new(2016, 11, 7), 9));
        PageCells[] pages = [Walkers(before, 100), Walkers(before + 1, 0)];

        Assert.That(WalkersFor(after, pages, NewYork), Is.EqualTo(100).Within(1));
        Assert.That(WalkersFor(after, pages, LocalClock.Utc), Is.LessThan(1));
    }

    [Test]
    public void Last_years_evidence_is_not_forgotten_with_the_first_hour_of_this_years()
    {
        var (then, now) = (Hour(new(2023, 1, 2), 9), Hour(new(2024, 1, 1), 9));

        Assert.That(WalkersFor(now, [Walkers(then, 100), Walkers(now - 3, 0)], NewYork), Is.EqualTo(71).Within(1));
    }

    private static long Hour(DateOnly day, int hour) => (long)(NewYork.StartOf(day) / 3600) + hour;

    private static PageCells Walkers(long hour, ushort count) =>
        new(new PageId(Hourly: true, hour), [new Cell(0, 0, 0, count, 36000, CellKind.Link, 0)]);

    private static double WalkersFor(long hour, PageCells[] pages, LocalClock clock)
    {
        var campus = Campuses.Grid(2);
        var ledger = new Ledger(campus, 28);
        ledger.Restore(pages);
        ledger.Advance(new RosTime(3600.0 * hour));
        return WeeklyPattern.For(hour, campus, ledger, clock).Walkers[0];
    }
}
