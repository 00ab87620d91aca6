using RideHailing.Maps;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>The units of a table's columns: from the settings, or else its headings or a row of units.</summary>
internal sealed class TableUnits
{
    private static readonly TrackColumn[] Lengths =
        [TrackColumn.X, TrackColumn.Y, TrackColumn.SensorX, TrackColumn.SensorY];

    private readonly TrackHeader header;
    private readonly Func<string, InvalidDataException> invalid;

    /// <summary>
    /// By column, how many of its unit make a second, a metre or a radian; NaN where that is unknown.
    /// </summary>
    private readonly double[] perUnit;

    private readonly HashSet<TrackColumn> set = [];
    private readonly Dictionary<TrackColumn, string> unknown = [];

    /// <param name="header">The layout.</param>
    /// <param name="settings">What the user says.</param>
    /// <param name="invalid">Makes the refusal of a problem in the current row.</param>
    public TableUnits(TrackHeader header, TableSettings settings, Func<string, InvalidDataException> invalid)
    {
        this.header = header;
        this.invalid = invalid;
        perUnit = Array.ConvertAll(
            Enum.GetValues<TrackColumn>(), column => 1 / (header.Columns.GetValueOrDefault(column).Size ?? 1));
        var byFrames = header.Has(TrackColumn.Frame) && (settings.FrameRateHz > 0 || !header.Has(TrackColumn.Time));
        Clock = byFrames ? TrackColumn.Frame : TrackColumn.Time;
        perUnit[(int)TrackColumn.Frame] = header.FrameRateHz ?? double.NaN;
        if (settings.FrameRateHz is { } rateHz)
        {
            perUnit[(int)Clock] = rateHz;
            set.Add(Clock);
        }

        foreach (var column in settings.UnitM is null ? [] : Lengths)
        {
            perUnit[(int)column] = 1 / settings.UnitM!.Value;
            set.Add(column);
        }
    }

    /// <summary>The column that says when.</summary>
    public TrackColumn Clock { get; }

    /// <summary>To seconds, metres or radians. Dividing keeps frame 75 at 25 Hz exactly 3 s.</summary>
    /// <exception cref="InvalidDataException">The size of the column's unit is not known.</exception>
    public double Convert(TrackColumn column, double number) =>
        double.IsNaN(perUnit[(int)column]) ? throw invalid(Ignorance(column)) : number / perUnit[(int)column];

    /// <summary>Takes a row if it is one of units, which it is if a column that must hold a place names one.</summary>
    /// <exception cref="InvalidDataException">It contradicts a heading.</exception>
    public bool TryRead(string[] row, TrackColumn across)
    {
        // Between spaces, the columns that have no unit leave no mark.
        var measured = header.Columns.Where(each => each.Key is not (TrackColumn.Id or TrackColumn.Class))
            .OrderBy(each => each.Value.Index).ToList();
        var isPacked = header.Separator == TableCells.Spaces && row.Length == measured.Count;
        var cells = measured.Index().ToDictionary(
            each => each.Item.Key, each => row.ElementAtOrDefault(isPacked ? each.Index : each.Item.Value.Index) ?? "");
        if (ColumnNames.SizeOf(across, cells[across]) is null || row.Any(cell => TableNumber.TryParse(cell, out _)))
        {
            return false;
        }

        cells.Remove(TrackColumn.Frame);
        cells.Remove(TrackColumn.Confidence);
        foreach (var (column, unit) in cells)
        {
            if (ColumnNames.Bare(unit).Length > 0 && !set.Contains(column))
            {
                Take(column, unit);
            }
        }

        return true;
    }

    private void Take(TrackColumn column, string unit)
    {
        var size = ColumnNames.SizeOf(column, unit);
        var (index, headed) = header.Columns[column];
        if (size is not null && headed is not null && !size.Equals(headed))
        {
            throw invalid($"the unit '{Spelling.Excerpt(unit)}' is not that of the heading of column {index + 1}. "
                + "Make the two agree");
        }

        perUnit[(int)column] = 1 / (size ?? double.NaN);
        if (size is null)
        {
            unknown[column] = unit;
        }
    }

    private string Ignorance(TrackColumn column) =>
        unknown.TryGetValue(column, out var unit)
            ? $"the unit '{Spelling.Excerpt(unit)}' of column {header.Columns[column].Index + 1} is not known. Give "
                + "seconds, metres and radians, or set table.frame_rate_hz or table.unit_m"
        : column == Clock
            ? "the table has frame numbers and no time column. Give the frames a second, as in "
                + "-p table.frame_rate_hz:=25"
        : "the places are in pixels. Give the length of one, as in -p table.unit_m:=0.05, or give metres";
}
