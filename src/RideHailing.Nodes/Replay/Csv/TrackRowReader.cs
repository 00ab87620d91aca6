using System.Globalization;
using System.Text;
using RideHailing.Core.Campus;
using RideHailing.Maps;
using RideHailing.Ros.Messages.Perception;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>One pass over the rows of a table of tracks, as a script writes it or a spreadsheet saves it.</summary>
internal sealed class TrackRowReader : IDisposable
{
    /// <summary>In the year 2286; a larger time is in milliseconds or less.</summary>
    private const double LatestS = 1e10;

    private const double FarthestM = 1e8;

    private static readonly string[] Blanks = ["nan", "na", "n/a", "#n/a", "null", "none", "-"];

    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy/MM/dd HH:mm:ss.FFFFFFFK",
        "d MMM yyyy HH:mm:ss.FFFFFFFK",
    ];

    private readonly TableLines lines;
    private readonly TableCells cells = new();
    private readonly TrackHeader header;
    private readonly TableUnits units;
    private readonly PersonFilter filter;
    private readonly MapFrame? earth;
    private readonly int[] indices;
    private byte[] utf8 = [];
    private long line;
    private (char Mark, long Line)? decimals;

    public TrackRowReader(string path, TrackHeader header, TableSettings settings, PersonFilter filter, MapFrame? earth)
    {
        this.header = header;
        this.filter = filter;
        this.earth = earth;
        units = new TableUnits(header, settings, Invalid);
        indices = Array.ConvertAll(
            Enum.GetValues<TrackColumn>(), column => header.Has(column) ? header.Columns[column].Index : int.MaxValue);
        lines = new TableLines(path);
    }

    /// <summary>The next row, or null after the last.</summary>
    /// <exception cref="InvalidDataException">It cannot be read.</exception>
    public TrackRow? Read()
    {
        while (lines.MoveNext())
        {
            line = lines.Number;

            // The space tells a comment from a spreadsheet's #VALUE!.
            if (line <= header.Line || lines.Current.TrimStart().TrimStart('"') is "#" or ['#', ' ' or '\t', ..])
            {
                continue;
            }

            Split();
            if (!cells.AreEmptyFrom(0) && cells[0] is not "#" && !IsHeadingOrUnits())
            {
                return ReadRow();
            }
        }

        return null;
    }

    public void Dispose() => lines.Dispose();

    private void Split()
    {
        var quoting = cells.Split(lines.Current, header.Separator);
        for (var extra = 0; quoting == TableCells.Quoting.Open && extra < 100 && lines.Extend(); extra++)
        {
            quoting = cells.Split(lines.Current, header.Separator);
        }

        if (quoting != TableCells.Quoting.Sound)
        {
            throw Invalid("a quotation mark is out of place. Close it, or remove it");
        }
    }

    /// <summary>Files that were joined repeat their heading.</summary>
    private bool IsHeadingOrUnits()
    {
        var across = header.IsInDegrees ? TrackColumn.Longitude : TrackColumn.X;
        if (Cell(across) is [>= '0' and <= '9' or '-', ..])
        {
            return false;
        }

        var row = cells.ToArray();
        return (row.SequenceEqual(header.Headings) && ColumnNames.Recognise(Cell(across).ToString()) is not null)
            || Array.TrueForAll(row, cell => cell is "" or "-")
            || units.TryRead(row, across);
    }

    private TrackRow ReadRow()
    {
        CheckWidth();
        var timeS = Time();
        Pose? sensor = header.HasSensor
            ? new Pose(
                Place(TrackColumn.SensorX, TrackColumn.SensorY) ?? throw Invalid("give the sensor a place"),
                Measure(TrackColumn.SensorYaw) ?? 0)
            : null;
        var place = header.IsInDegrees ? PlaceOnEarth() : Place(TrackColumn.X, TrackColumn.Y);
        var id = SeenPerson.IdOf(Utf8(Cell(TrackColumn.Id)));
        var holds = (place is null && id == SeenPerson.NoId) || !filter.IsPerson(Utf8(ClassName()))
            ? TrackRow.Content.Nobody
            : filter.IsSure(Number(TrackColumn.Confidence) ?? 1) ? TrackRow.Content.Person : TrackRow.Content.Doubted;
        return new TrackRow(timeS, holds, id, place ?? new Point(double.NaN, double.NaN), sensor);
    }

    private void CheckWidth()
    {
        var width = header.Headings.Length;
        var count = cells.Count;
        if (header.Separator != TableCells.Spaces && !cells.AreEmptyFrom(width))
        {
            throw Invalid($"has {count} cells under {width} headings. Write numbers with a decimal point, or part the "
                + "cells with semicolons");
        }

        // Among runs of spaces an empty cell leaves no mark, and those after it would be read as other columns.
        if (header.Separator == TableCells.Spaces && count != width && count > 1
            && (cells.Split(lines.Current, header.Separator, singly: true) != TableCells.Quoting.Sound
                || cells.Count != width))
        {
            throw Invalid($"has {count} cells under {width} headings. Between spaces, write nan for an empty cell, and "
                + "put a cell that holds a space in quotation marks");
        }
    }

    private ReadOnlySpan<char> Cell(TrackColumn column)
    {
        var cell = cells[indices[(int)column]];
        foreach (var blank in cell is [.., >= '0' and <= '9'] or [] ? [] : Blanks)
        {
            if (cell.Equals(blank, StringComparison.OrdinalIgnoreCase))
            {
                return [];
            }
        }

        return cell;
    }

    private ReadOnlySpan<byte> Utf8(ReadOnlySpan<char> cell)
    {
        utf8 = utf8.Length < 3 * cell.Length ? new byte[6 * cell.Length] : utf8;
        return utf8.AsSpan(0, Encoding.UTF8.GetBytes(cell, utf8));
    }

    /// <summary>
    /// A class may be typed with a full stop, or in the full-width letters of an East Asian keyboard.
    /// </summary>
    private ReadOnlySpan<char> ClassName()
    {
        var name = Cell(TrackColumn.Class).TrimEnd('.');
        return name.ContainsAnyInRange('\uFF01', '\uFF5E')
            ? string.Concat(name.ToArray().Select(c => c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - 0xFEE0) : c))
            : name;
    }

    private double Time()
    {
        var text = Cell(units.Clock);
        if (!text.Contains(':'))
        {
            var timeS = Measure(units.Clock) ?? throw Invalid("the time is missing. Give it, or remove the row");
            return Math.Abs(timeS) < LatestS
                ? timeS
                : throw Invalid($"the time {Excerpt(text)} is too large. Give seconds, or head the column with its "
                    + "unit, as in time_ms or time_ns");
        }

        return DateTimeOffset.TryParseExact(text, DateFormats, null, DateTimeStyles.AssumeUniversal, out var date)
            ? (date - DateTimeOffset.UnixEpoch).TotalSeconds
            : throw Invalid(
                $"the time '{Excerpt(text)}' cannot be read. Give seconds, or a date as in 2025-03-31 14:05:09.2");
    }

    private Point? Place(TrackColumn x, TrackColumn y) => (Measure(x), Measure(y)) switch
    {
        (null, null) => null,
        ({ } east, { } north) when Math.Abs(east) + Math.Abs(north) < FarthestM => new Point(east, north),
        (not null, not null) => throw Invalid("the place is beyond any map. Give metres in the map frame"),
        var (east, _) => throw Invalid($"the position is half empty: column {indices[(int)(east is null ? x : y)] + 1} "
            + "has no number. Give both x and y, or leave both empty where nobody was seen"),
    };

    private Point? PlaceOnEarth()
    {
        if (Place(TrackColumn.Longitude, TrackColumn.Latitude) is not { } degrees)
        {
            return null;
        }

        return (earth ?? throw Invalid("the places are longitude and latitude, but the map has no origin to project "
                + "them by. Use a map from `ridehail map import`, or give x_m and y_m in the map frame"))
            .ToMetres(degrees)
            ?? throw Invalid($"longitude {degrees.X}, latitude {degrees.Y} is over {MapFrame.ReachM / 1000} km from "
                + "the map's origin. Check that the two are not swapped, or remove the row");
    }

    private double? Measure(TrackColumn column) => Number(column) is { } number ? units.Convert(column, number) : null;

    /// <summary>Either decimal mark will do, but with both in one file, one of them may mark thousands.</summary>
    private double? Number(TrackColumn column)
    {
        var text = Cell(column);
        if (text.IsEmpty)
        {
            return null;
        }

        if (!TableNumber.TryParse(text, out var value))
        {
            throw Invalid(
                $"'{Excerpt(text)}' in column {indices[(int)column] + 1} is not a number. Write it as in -1234.5");
        }

        if (text.IndexOfAny('.', ',') is >= 0 and var at && (decimals ??= (text[at], line)).Mark != text[at])
        {
            throw Invalid(
                $"'{Excerpt(text)}' has another decimal mark than line {decimals.Value.Line}. Use one throughout");
        }

        return value;
    }

    private static string Excerpt(ReadOnlySpan<char> text) => Spelling.Excerpt(text.ToString());

    private InvalidDataException Invalid(string problem) => new($"{lines.Path}, line {line}: {problem}.");
}
