using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Tests.Core.Evidence;

public class LedgerTests
{
    private static readonly CampusGraph Street = Campuses.Grid(3);
    private static readonly PageId First = new(Hourly: false, 0);

    [Test]
    public void Order_and_repeats_do_not_matter()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 50; trial++)
        {
            var cells = Enumerable.Range(0, 200)
                .Select(_ => (Page: new PageId(false, random.Next(-2, 3)), Cell: Any(random))).ToArray();
            var (one, other) = (Empty(), Empty());
            Array.ForEach(cells, each => one.Merge(each.Page, [each.Cell]));
            var repeated = cells.Concat(random.GetItems(cells, 100)).ToArray();
            random.Shuffle(repeated);
            Array.ForEach(repeated, each => other.Merge(each.Page, [each.Cell]));

            Assert.That(other.Digest, Is.EqualTo(one.Digest).And.Not.Zero);
            Assert.That(
                other.Pages.Select(page => page.Cells.ToArray()),
                Is.EqualTo(one.Pages.Select(page => page.Cells.ToArray())));
        }
    }

    [Test]
    public void Two_shuttles_that_see_the_same_walkers_count_them_once_but_their_riders_add()
    {
        var ledger = Empty();
        ledger.Merge(First, [new(100, 0, 0, 3, 100, CellKind.Link, 0), new(100, 0, 2, 1, 0, CellKind.Ride, 0)]);
        ledger.Merge(First, [new(200, 0, 0, 2, 60, CellKind.Link, 0), new(200, 0, 2, 1, 0, CellKind.Ride, 0)]);

        var totals = EvidenceTotals.Of(Street, ledger);

        Assert.That((totals.Walkers[0], totals.WindowS[0], totals.Pickups[0]), Is.EqualTo((3.0, 10.0, 2.0)));
    }

    [Test]
    public void Summing_old_minutes_into_hours_loses_nothing_and_late_repeats_add_nothing()
    {
        var (ledger, random) = (Empty(), new Random(4));
        var cells = Enumerable.Range(0, 300).Select(_ => Any(random)).ToArray();
        ledger.Merge(First, cells);
        var before = EvidenceTotals.Of(Street, ledger);

        ledger.Advance(4 * 3600);
        ledger.Merge(First, cells);

        var after = EvidenceTotals.Of(Street, ledger);
        Assert.That(ledger.Pages.Select(page => page.Id), Is.EqualTo([new PageId(Hourly: true, 0)]));
        Assert.That(after.Walkers, Is.EqualTo(before.Walkers));
        Assert.That(after.WindowS, Is.EqualTo(before.WindowS).Within(1e-9));
        Assert.That(after.Trips, Is.EquivalentTo(before.Trips));
    }

    [Test]
    public void Only_the_latest_days_with_evidence_are_kept_however_long_ago()
    {
        var ledger = new Ledger(Street, historyDays: 2);
        ledger.Advance(1e8);
        foreach (var day in (int[])[5, 1, 9, 3])
        {
            ledger.Merge(new PageId(Hourly: true, 24 * day), [new(0, 0, 0, 1, 100, CellKind.Link, 0)]);
        }

        Assert.That(ledger.Chapters.Select(chapter => chapter.Id.Number), Is.EqualTo([5, 9]));
    }

    [TestCase(0, 4, 100, 0, TestName = "A link that is not on the map")]
    [TestCase(0, 0, 101, 0, TestName = "A window longer than its slot")]
    [TestCase(0, 0, 100, 6, TestName = "A slot outside its minute")]
    [TestCase(11, 0, 100, 0, TestName = "A minute in the future")]
    public void Impossible_cells_are_refused_and_counted(int minute, int link, int windowDs, int slot)
    {
        var ledger = Empty();

        ledger.Merge(new(false, minute), [new(1, (ushort)link, 0, 1, (ushort)windowDs, CellKind.Link, (byte)slot)]);

        Assert.That((ledger.RefusedCells, ledger.Pages.Count()), Is.EqualTo((1L, 0)));
    }

    private static Ledger Empty()
    {
        var ledger = new Ledger(Street, historyDays: 28);
        ledger.Advance(0);
        return ledger;
    }

    private static Cell Any(Random random)
    {
        var kind = (CellKind)random.Next(3);
        var (destination, windowDs) = kind == CellKind.Ride ? (random.Next(3), 0) : (0, 50 * random.Next(3));
        return new Cell(
            Source: (uint)random.Next(3) * 1000,
            Subject: (ushort)random.Next(3),
            (ushort)destination,
            Count: (ushort)random.Next(4),
            (ushort)windowDs,
            kind,
            Slot: (byte)random.Next(2));
    }
}
