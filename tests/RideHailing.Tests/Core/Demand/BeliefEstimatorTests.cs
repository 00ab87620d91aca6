using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Core.Evidence;

namespace RideHailing.Tests.Core.Demand;

public class BeliefEstimatorTests
{
    private const long Day = 24 * 60;
    private static readonly CampusGraph Street = Campuses.Grid(2);

    private Ledger ledger;

    [SetUp]
    public void StartEmpty() => ledger = new Ledger(Street, historyDays: 28);

    [Test]
    public void A_steady_flow_is_estimated_from_all_of_its_evidence()
    {
        Watch(0, 60, perMinute: 2);

        Assert.That(PerMinuteAt(60), Is.EqualTo(2).Within(0.05));
        Assert.That(At(60).BetaS, Is.GreaterThan(30 * 60));
    }

    [Test]
    public void A_burst_is_noticed_within_three_minutes()
    {
        Watch(0, 60, perMinute: 1);
        Watch(60, 63, perMinute: 8);

        Assert.That(PerMinuteAt(62), Is.GreaterThan(5));
        Assert.That(60 * At(62, new() { ChangesPerHour = 0 }).Mean, Is.LessThan(1.6));
    }

    [Test]
    public void A_flow_that_stops_is_forgotten_within_ten_minutes()
    {
        Watch(0, 60, perMinute: 2);
        Watch(60, 70, perMinute: 0);

        Assert.That(PerMinuteAt(70), Is.LessThan(0.3));
    }

    [Test]
    public void Evidence_counts_half_after_a_half_life()
    {
        Watch(0, 1, perMinute: 10);
        var settings = new BeliefSettings { HalfLifeS = 1800, ChangesPerHour = 0 };

        Assert.That(At(30, settings).Alpha - settings.LinkWalkers, Is.EqualTo(5).Within(1e-9));
    }

    [Test]
    public void The_same_hour_of_earlier_weeks_is_the_prior()
    {
        for (var day = 0; day < 14; day++)
        {
            Watch((day * Day) + (9 * 60), (day * Day) + (10 * 60), perMinute: day % 7 == 0 ? 9 : 3);
            Watch((day * Day) + (14 * 60), (day * Day) + (15 * 60), perMinute: 0);
        }

        var monday = PerMinuteAt((14 * Day) + (9 * 60));
        var afternoon = PerMinuteAt((14 * Day) + (14 * 60));
        var tuesday = PerMinuteAt((15 * Day) + (9 * 60));

        Assert.That(afternoon, Is.LessThan(0.1));
        Assert.That(tuesday, Is.EqualTo(3).Within(0.5));
        Assert.That(monday, Is.GreaterThan(tuesday + 1));
    }

    [Test]
    public void An_unusual_day_soon_outweighs_the_pattern()
    {
        Watch(9 * 60, 10 * 60, perMinute: 6);
        Watch((7 * Day) + (9 * 60), (7 * Day) + (9 * 60) + 4, perMinute: 0);

        Assert.That(PerMinuteAt((7 * Day) + (9 * 60) + 4), Is.LessThan(0.3));
    }

    [Test]
    public void When_the_busy_kerb_dies_what_was_known_of_a_quiet_one_is_doubted_too()
    {
        double QuietKerbWatchedS(int laterRiders)
        {
            StartEmpty();
            for (var minute = 0; minute < 36; minute++)
            {
                ledger.Advance(new RosTime(60.0 * minute));
                var riders = (ushort)(minute < 30 ? 2 : laterRiders);
                var watched = Enumerable.Range(0, Cell.SlotsPerMinute).SelectMany(
                    _ => Enumerable.Range(0, minute < 5 ? 2 : 1),
                    (slot, node) => new Cell(1, (ushort)node, 0, 0, 100, CellKind.Kerb, (byte)slot));
                ledger.Merge(new PageId(false, minute), [.. watched, new(1, 0, 1, riders, 0, CellKind.Ride, 0)]);
            }

            return new BeliefEstimator(Street, ledger).At(new RosTime(35 * 60), new()).Evidence.WatchedS[1];
        }

        Assert.That(QuietKerbWatchedS(laterRiders: 2), Is.GreaterThan(200));
        Assert.That(QuietKerbWatchedS(laterRiders: 0), Is.LessThan(60));
    }

    private void Watch(long fromMinute, long toMinute, int perMinute)
    {
        for (var minute = fromMinute; minute < toMinute; minute++)
        {
            ledger.Advance(new RosTime(60.0 * minute));
            var cells = Enumerable.Range(0, Cell.SlotsPerMinute)
                .Select(slot => new Cell(
                    1, 0, 0, (ushort)(slot == 0 ? perMinute : 0), 100, CellKind.Link, (byte)slot));
            ledger.Merge(new PageId(Hourly: false, minute), [.. cells]);
        }
    }

    private GammaBelief At(long minute, BeliefSettings? settings = null)
    {
        ledger.Advance(new RosTime(60.0 * minute));
        return new BeliefEstimator(Street, ledger).At(new RosTime(60.0 * minute), settings ?? new())
            .Link(new LinkId(0));
    }

    private double PerMinuteAt(long minute) => 60 * At(minute).Mean;
}
