using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Tests.Faults;

namespace RideHailing.Tests.Core.Evidence;

internal sealed class LedgerTests
{
    private const double StartS = FaultFleet.EpochS;
    private const double DayS = 86400;

    [Test]
    public void Order_and_repeats_do_not_matter([Range(0, 9)] int seed)
    {
        var random = new Random(seed);
        var cells = Enumerable.Range(0, 300).Select(_ => (
            TimeS: StartS - (60 * random.Next(3)),
            Cell: Walkers((uint)random.Next(3), random.Next(4), random.Next(5), random.Next(4)))).ToArray();
        var (once, again) = (At(StartS), At(StartS));
        Array.ForEach(cells, each => once.Merge(Minute(each.TimeS), [each.Cell]));

        cells = [.. cells, .. cells[..100]];
        random.Shuffle(cells);
        Array.ForEach(cells, each => again.Merge(Minute(each.TimeS), [each.Cell]));

        Assert.That(again.Digest, Is.EqualTo(once.Digest));
        Assert.That(Cells(again), Is.EqualTo(Cells(once)));
    }

    [Test]
    public void Of_two_views_of_one_slot_the_longer_stands_whatever_it_counted()
    {
        var ledger = At(StartS);

        ledger.Merge(Minute(StartS), [Walkers(source: 1, link: 0, count: 9, windowDs: 40), Walkers(2, 0, 1, 50)]);

        Assert.That((Totals(ledger).Walkers[0], Totals(ledger).WindowS[0]), Is.EqualTo((1.0, 5.0)));
    }

    [Test]
    public void Full_pages_agree_whichever_cells_came_first()
    {
        var cells = Enumerable.Range(0, Page.MaxCells + 50).Select(i => Ride((uint)i << 5)).ToArray();
        var (first, second) = (At(StartS), At(StartS));

        first.Merge(Minute(StartS), cells);
        second.Merge(Minute(StartS), [.. cells[100..], .. cells[..100]]);

        Assert.That(Cells(first), Has.Count.EqualTo(Page.MaxCells));
        Assert.That(second.Digest, Is.EqualTo(first.Digest));
    }

    [Test]
    public void After_a_partition_of_hours_every_ride_stands_and_of_a_link_the_better_watched_side()
    {
        var (east, west) = (At(StartS), At(StartS));
        east.Merge(Minute(StartS), [Walkers(1, 0, count: 2, windowDs: 100), Ride(source: 100)]);
        west.Merge(Minute(StartS + 60), [Walkers(2, 0, count: 5, windowDs: 30), Walkers(2, 1, 7, 10), Ride(200)]);
        east.Advance(new RosTime(StartS + DayS));
        west.Advance(new RosTime(StartS + DayS));

        west.Pages.ToList().ForEach(page => east.Merge(page.Id, page.Cells));

        Assert.That(Totals(east).Walkers[..2], Is.EqualTo(new[] { 2, 7 }));
        Assert.That(Totals(east).Riders[0], Is.EqualTo(2));
    }

    [Test]
    public void Evidence_from_a_clock_that_ran_ahead_is_not_used_once_it_is_set_right()
    {
        var ledger = At(StartS, historyDays: 1);
        ledger.Merge(new PageId(Hourly: true, (long)(StartS / 3600) - 5), [Walkers(0, 0, 3, 50)]);
        var before = ledger.Digest;
        ledger.Advance(new RosTime(StartS + (365 * DayS)));
        ledger.Merge(Minute(StartS + (365 * DayS)), [Walkers(1, 0, 100, 50)]);

        ledger.Advance(new RosTime(StartS + 60));

        Assert.That((ledger.Digest, Totals(ledger).Walkers[0]), Is.EqualTo((before, 3.0)));
    }

    [Test]
    public void A_start_with_an_unset_clock_loses_no_stored_evidence()
    {
        var ledger = At(0);
        ledger.Restore([new(Minute(StartS), [Walkers(1, 0, 4, 50)])]);
        ledger.Advance(new RosTime(5));
        Assert.That(ledger.Pages, Is.Empty);

        ledger.Advance(new RosTime(StartS + 60));

        Assert.That(Totals(ledger).Walkers[0], Is.EqualTo(4));
    }

    [Test]
    public void A_clock_that_keeps_jumping_back_cannot_fill_the_memory()
    {
        var ledger = At(StartS, historyDays: 2);
        for (var day = 1000; day > 0; day--)
        {
            ledger.Advance(new RosTime(day * DayS));
            ledger.Merge(Minute(day * DayS), [Walkers(1, 0, 1, 10)]);
            ledger.Merge(new PageId(Hourly: true, (day * 24) - 5), [Walkers(0, 0, 1, 10)]);
        }

        // Two days and four hours at most, of the past and of the future.
        Assert.That(ledger.HeldPages.Count(), Is.LessThanOrEqualTo(2 * (2 + 4)));
    }

    [TestCase(0, 9999, 10)]
    [TestCase(0, 0, 101)]
    [TestCase(700, 0, 10)]
    public void A_cell_off_the_map_past_its_slot_or_from_the_future_is_refused(double aheadS, int link, int windowDs)
    {
        var ledger = At(StartS);

        ledger.Merge(Minute(StartS + aheadS), [Walkers(1, link, 1, windowDs)]);

        Assert.That((ledger.RefusedCells, ledger.HeldPages.Count()), Is.EqualTo((1L, 0)));
    }

    private static Ledger At(double nowS, int historyDays = 28)
    {
        var ledger = new Ledger(FaultFleet.SmallCampus, historyDays);
        ledger.Advance(new RosTime(nowS));
        return ledger;
    }

    private static PageId Minute(double timeS) => new(Hourly: false, (long)(timeS / 60));

    private static Cell Walkers(uint source, int link, int count, int windowDs) =>
        new(source, (ushort)link, 0, (ushort)count, (ushort)windowDs, CellKind.Link, 0);

    private static Cell Ride(uint source) => new(source, 0, 2, 1, 0, CellKind.Ride, 0);

    private static EvidenceTotals Totals(Ledger ledger) => EvidenceTotals.Of(FaultFleet.SmallCampus, ledger);

    private static List<Cell> Cells(Ledger ledger) => [.. ledger.Pages.SelectMany(page => page.Copy().Cells)];
}
