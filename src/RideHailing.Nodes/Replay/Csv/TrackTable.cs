using System.Globalization;
using System.Text;
using Microsoft.VisualBasic.FileIO;
using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;
using RideHailing.Maps;
using RideHailing.Nodes.Perception;
using RideHailing.Ros.Messages.Perception;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>Reads a CSV file of tracks, as a script writes it or a spreadsheet saves it.</summary>
internal sealed class TrackTable
{
    public const int MaxBytes = 128 << 20;

    /// <summary>In the year 2286; a larger time is in milliseconds or less.</summary>
    private const double LatestS = 1e10;

    private const double FarthestM = 1e8;

    private static readonly string[] Blanks = ["", "nan", "na", "n/a", "#n/a", "null", "none", "-"];

    private static readonly string[] DateFormats = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK"];

    private readonly string path;
    private readonly TrackHeader header;
    private readonly PersonFilter filter;
    private string[] cells = [];
    private long line;
    private (char Mark, long Line)? decimals;

    private TrackTable(string path, TrackHeader header, PersonFilter filter) =>
        (this.path, this.header, this.filter) = (path, header, filter);

    public static bool IsTable(string path) =>
        !Directory.Exists(path) && Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV" or ".TXT";

    /// <summary>The rows in order of time; there is at least one.</summary>
    /// <exception cref="InvalidDataException">The file or one of its rows cannot be read.</exception>
    public static List<TrackRow> Read(string path, PerceptionSettings settings, Action<string> warn)
    {
        var text = TextFile.Read(path, MaxBytes);
        var filter = new PersonFilter(settings.Classes, settings.MinConfidence);
        var rows = new TrackTable(path, TrackHeader.Find(text, path), filter).ReadRows(text);
        if (filter.Accepted == 0 && Complaint.OfNobody(filter) is { } nobody)
        {
            warn($"{path}: {nobody}");
        }

        return rows.Count > 0
            ? [.. rows.OrderBy(row => row.TimeS)]
            : throw new InvalidDataException($"{path}: has no rows below its heading.");
    }

    private List<TrackRow> ReadRows(string text)
    {
        using var reader = new StringReader(text);
        for (var skipped = 0; skipped < header.Line; skipped++)
        {
            reader.ReadLine();
        }

        using var parser = TrackHeader.Parser(reader, header.Separator);
        var lastLine = text.AsSpan().TrimEnd().Count('\n') + 1;
        var rows = new List<TrackRow>();
        try
        {
            while (parser.ReadFields() is { } fields)
            {
                // The parser gives the number of the next line, or -1 after the last.
                (cells, line) = (fields, parser.LineNumber < 0 ? lastLine : header.Line + parser.LineNumber - 1);
                if (Array.Exists(cells, cell => cell.Length > 0) && !IsComment() && !IsRowOfUnits())
                {
                    rows.Add(ReadRow());
                }
            }
        }
        catch (MalformedLineException error)
        {
            line = header.Line + error.LineNumber;
            throw Invalid("a quotation mark is out of place. Close it, or remove it");
        }

        return rows;
    }

    /// <summary>The space tells a comment from a spreadsheet's #VALUE!.</summary>
    private bool IsComment() => cells[0] is "#" or ['#', ' ', ..];

    private bool IsRowOfUnits() =>
        Cell(TrackColumn.Time) is "s" or "(s)" or "[s]" && Cell(TrackColumn.X) is "m" or "(m)" or "[m]";

    private TrackRow ReadRow()
    {
        if (cells.Skip(header.Width).Any(cell => cell.Length > 0))
        {
            throw Invalid($"has {cells.Length} cells under {header.Width} headings. Write numbers with a decimal "
                + "point, or part the cells with semicolons");
        }

        var timeS = Time();
        Pose? sensor = header.Columns.ContainsKey(TrackColumn.SensorX)
            ? new Pose(
                Place(TrackColumn.SensorX, TrackColumn.SensorY) ?? throw Invalid("give the sensor a place"),
                Number(TrackColumn.SensorYaw) ?? 0)
            : null;
        Track? person = Place(TrackColumn.X, TrackColumn.Y) is { } position
            && filter.Accepts(Encoding.UTF8.GetBytes(Cell(TrackColumn.Class)), Number(TrackColumn.Confidence) ?? 1)
            ? new Track(SeenPerson.IdOf(Encoding.UTF8.GetBytes(Cell(TrackColumn.Id))), position)
            : null;
        return new TrackRow(timeS, person, sensor);
    }

    private string Cell(TrackColumn column) =>
        header.Columns.TryGetValue(column, out var index) && index < cells.Length
            && !Blanks.Contains(cells[index], StringComparer.OrdinalIgnoreCase)
            ? cells[index]
            : "";

    private double Time()
    {
        var text = Cell(TrackColumn.Time);
        if (!text.Contains(':'))
        {
            var timeS = Number(TrackColumn.Time) ?? throw Invalid("the time is missing. Give it, or remove the row");
            return Math.Abs(timeS) < LatestS ? timeS : throw Invalid($"the time {text} is too large. Give seconds");
        }

        return DateTimeOffset.TryParseExact(text, DateFormats, null, DateTimeStyles.AssumeUniversal, out var date)
            ? (date - DateTimeOffset.UnixEpoch).TotalSeconds
            : throw Invalid($"the time '{text}' cannot be read. Give seconds, or a date as in 2025-03-31 14:05:09.2");
    }

    private Point? Place(TrackColumn x, TrackColumn y) => (Number(x), Number(y)) switch
    {
        ({ } east, { } north) when Math.Abs(east) + Math.Abs(north) < FarthestM => new Point(east, north),
        (not null, not null) => throw Invalid("the place is beyond any map. Give metres in the map frame"),
        _ => null,
    };

    /// <summary>Either decimal mark will do, but with both in one file, one of them may mark thousands.</summary>
    private double? Number(TrackColumn column)
    {
        var text = Cell(column);
        if (text.Length == 0)
        {
            return null;
        }

        if (!double.TryParse(text.Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, null, out var value)
            || !double.IsFinite(value))
        {
            throw Invalid($"'{text}' in column {header.Columns[column] + 1} is not a number. Write it as in -1234.5");
        }

        if (text.AsSpan().IndexOfAny('.', ',') is >= 0 and var at && (decimals ??= (text[at], line)).Mark != text[at])
        {
            throw Invalid($"'{text}' has another decimal mark than line {decimals.Value.Line}. Use one throughout");
        }

        return value;
    }

    private InvalidDataException Invalid(string problem) => new($"{path}, line {line}: {problem}.");
}
