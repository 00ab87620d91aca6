using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Fleet;

/// <summary>
/// Files what a shuttle records by its own time under the fleet's date, to the nearest slot. Until the date is known
/// the evidence waits in the recorder.
/// </summary>
internal sealed class EvidenceDating(FleetClock clock)
{
    private static readonly Duration LongestWait = Duration.FromSeconds(3600);

    private long? shift;
    private RosTime? waitingSince;

    /// <summary>Cells that were dropped because no clock was set within an hour.</summary>
    public long DroppedCells { get; private set; }

    /// <summary>The recorder's changes, if they can be dated.</summary>
    /// <param name="recorder">The shuttle's.</param>
    /// <param name="now">The node's own time.</param>
    /// <param name="isLast">Whether the node is stopping, and can wait no longer to hear its peers.</param>
    public List<PageCells> Take(EvidenceRecorder recorder, RosTime now, bool isLast)
    {
        long? wanted = clock.KnowsDate || (isLast && clock.IsSet)
            ? (long)Math.Round(clock.Offset.Seconds / Cell.SlotS)
            : null;
        if ((shift ??= wanted) is not { } slots)
        {
            Wait(recorder, now);
            return [];
        }

        var pages = recorder.TakeChanges(now);
        waitingSince = null;
        if (shift != wanted)
        {
            // A cell that grew again would be filed a second time, under the new date.
            recorder.StartAfresh();
            shift = wanted;
        }

        return slots == 0 ? pages : Shifted(pages, slots);
    }

    private static List<PageCells> Shifted(List<PageCells> pages, long slots) =>
    [
        .. pages.SelectMany(page => page.Cells.Select(cell => Shifted(page.Page, cell, slots)))
            .GroupBy(each => each.Page, each => each.Cell).Select(page => new PageCells(page.Key, [.. page])),
    ];

    private static (PageId Page, Cell Cell) Shifted(PageId page, Cell cell, long slots)
    {
        var minutes = (long)Math.Floor((double)(cell.Slot + slots) / Cell.SlotsPerMinute);
        var slot = cell.Slot + slots - (minutes * Cell.SlotsPerMinute);
        return (page with { Number = page.Number + minutes }, cell with { Slot = (byte)slot });
    }

    private void Wait(EvidenceRecorder recorder, RosTime now)
    {
        waitingSince ??= now;
        if ((now - waitingSince.Value).Abs > LongestWait)
        {
            DroppedCells += recorder.TakeChanges(now).Sum(page => page.Cells.Length);
            recorder.StartAfresh();
            waitingSince = now;
        }
    }
}
