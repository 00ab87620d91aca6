using RideHailing.Core.Service;
using RideHailing.Maps;
using RideHailing.Nodes.Replay.Csv;

namespace RideHailing.Nodes.Trips;

/// <summary>Reads when each row's trip starts, and notes what it had to assume.</summary>
internal sealed class TripTimes(string path, TripLayout layout, LocalClock clock, DateOrder order)
{
    private static readonly DateOrder[] Orders = [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd];

    private readonly bool isInUtc = TripHeadings.SaysUtc(layout.HeadingOf(TripColumn.Time))
        || TripHeadings.SaysUtc(layout.HeadingOf(TripColumn.Date));

    private int unclear;
    private bool hasOffsets;

    public IEnumerable<string> Notes
    {
        get
        {
            if (unclear > 0)
            {
                yield return $"{unclear} times come twice or never as the clocks change in {clock.Name}. They are "
                    + "read as if the clocks had not yet changed.";
            }

            if (hasOffsets && clock == LocalClock.Utc)
            {
                yield return "its times have offsets, but days and service.hours are in UTC. Set service.time_zone "
                    + "to the campus's.";
            }
        }
    }

    /// <summary>The hour of the day that a cell such as 7, 07:00 or 07:00-08:00 names.</summary>
    public static int? HourOf(ReadOnlySpan<char> cell)
    {
        static double? Whole(string text) =>
            TableNumber.TryParse(text.Trim().Replace(":00", "", StringComparison.Ordinal), out var hour)
            && double.IsInteger(hour) ? hour : null;
        var ends = Array.ConvertAll(cell.ToString().Split('-', '–'), Whole);
        var isOneHour = ends.Length == 1 || (ends.Length == 2 && ends[1] == ends[0] + 1);
        return isOneHour && ends[0] is >= 0 and < 24 ? (int?)ends[0] : null;
    }

    /// <summary>Returns what is wrong with the row's time, if anything.</summary>
    /// <exception cref="InvalidDataException">The file does not show which of its numbers is the month.</exception>
    public string? Read(TableRows row, out double timeS)
    {
        timeS = 0;
        var written = Written(row.Cells);
        if (written?.Order == DateOrder.Auto && order == DateOrder.Auto)
        {
            order = FindOrder(row);
        }

        if (written?.DayIn(order) is not { } day || written.Value.OfDayS is not { } ofDayS)
        {
            var text = Spelling.Excerpt(Text(row.Cells));
            return text.Length == 0 ? "it has no time"
                : written?.DayIn(order) is null ? $"'{text}' is not a date and time, such as 2024-03-25 08:15"
                : $"'{text}' has no time of day";
        }

        var localS = LocalClock.MidnightOf(day) + ofDayS;
        var offsetS = written.Value.OffsetS ?? (isInUtc ? 0 : null);
        hasOffsets |= offsetS is not (null or 0);
        unclear += offsetS is null && clock.IsUnclear(localS) ? 1 : 0;
        timeS = localS - offsetS ?? clock.FromLocal(localS);
        return null;
    }

    private string Text(TableCells cells) =>
        $"{cells[layout[TripColumn.Date]]} {cells[layout[TripColumn.Time]]} {cells[layout[TripColumn.Hour]]}".Trim();

    private WrittenTime? Written(TableCells cells)
    {
        var time = cells[layout[TripColumn.Time]];
        var whole = WrittenTime.Parse(time);
        if (whole?.OfDayS is not null || (whole ?? WrittenTime.Parse(cells[layout[TripColumn.Date]])) is not { } date)
        {
            return whole;
        }

        // A date may have a time of its own. Midnight says nothing, since spreadsheets add it to every date.
        if (date.OfDayS > 0)
        {
            return date;
        }

        if (whole is null && layout.Has(TripColumn.Time))
        {
            return WrittenTime.Parse($"2000-01-01 {time}") is { } ofDay
                ? date with { OfDayS = ofDay.OfDayS, OffsetS = ofDay.OffsetS }
                : null;
        }

        return layout.Has(TripColumn.Hour) ? date with { OfDayS = 3600 * HourOf(cells[layout[TripColumn.Hour]]) }
            : layout.Has(TripColumn.Count) ? date with { OfDayS = 0 }
            : date;
    }

    /// <summary>The one order that fits the file's dates, but for a few slips.</summary>
    private DateOrder FindOrder(TableRows at)
    {
        var misfits = new int[Orders.Length];
        var differ = false;
        using var rows = new TableRows(path, layout.Heading);
        while (rows.MoveNext())
        {
            if (rows.Fault is null && Written(rows.Cells) is { Order: DateOrder.Auto } written)
            {
                var days = Array.ConvertAll(Orders, written.DayIn);
                differ |= days.OfType<DateOnly>().Distinct().Count() > 1;
                for (var i = 0; i < Orders.Length && Array.Exists(days, day => day is not null); i++)
                {
                    misfits[i] += days[i] is null ? 1 : 0;
                }
            }
        }

        var ranked = Orders.Zip(misfits).OrderBy(each => each.Second).ToList();
        return (!differ && ranked[0].Second == 0) || ranked[1].Second > 100 * ranked[0].Second
            ? ranked[0].First
            : throw new InvalidDataException(
                $"{path}, line {at.Line}: the file's dates do not show which number of "
                + $"'{Spelling.Excerpt(Text(at.Cells))}' is the month. Add -p trips.date_order:=dmy, mdy or ymd.");
    }
}
