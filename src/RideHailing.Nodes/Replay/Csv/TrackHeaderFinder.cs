using System.Globalization;
using System.Text.RegularExpressions;
using RideHailing.Maps;

namespace RideHailing.Nodes.Replay.Csv;

using Columns = Dictionary<TrackColumn, (int Index, double? Size)>;

/// <summary>Finds a table's layout from its heading row, which may lie below a title, or from table.columns.</summary>
internal static partial class TrackHeaderFinder
{
    private static readonly char[] Separators = [',', ';', '\t', '|', TableCells.Spaces];

    /// <exception cref="InvalidDataException">Nothing says where the columns are that are needed.</exception>
    public static TrackHeader Find(string path, TableSettings settings)
    {
        var named = settings.Columns.Where(item => item.Contains('=')).ToList();
        if (named.Count > 0 && named.Count < settings.Columns.Count)
        {
            throw new InvalidDataException("table.columns: give every item as in x=HEADING, or none.");
        }

        var top = ReadTop(path);
        var header = settings.Columns.Count > named.Count
            ? InOrder(top, settings.Columns, path)
            : Headed(top, named, path);
        return header.Has(TrackColumn.SensorX) == header.Has(TrackColumn.SensorY)
            ? header
            : throw new InvalidDataException(
                $"{path}, line {header.Line}: give both sensor_x_m and sensor_y_m, or neither.");
    }

    /// <summary>Each of the first lines, parted in each way that gives several cells.</summary>
    private static List<TrackHeader> ReadTop(string path)
    {
        var top = new List<TrackHeader>();
        var cells = new TableCells();
        double? frameRateHz = null;
        using var lines = new TableLines(path);
        while (lines.Number < TableHeading.MostTitleLines && lines.MoveNext())
        {
            if (FrameRateComment().Match(lines.Current.ToString()) is { Success: true } comment)
            {
                frameRateHz = double.Parse(comment.Groups[1].Value, CultureInfo.InvariantCulture);
            }

            foreach (var separator in Separators)
            {
                if (cells.Split(lines.Current, separator) == TableCells.Quoting.Sound
                    && cells.Count is > 1 and <= TableHeading.MostColumns)
                {
                    var headings = separator == TableCells.Spaces ? Rejoined(cells.ToArray()) : cells.ToArray();
                    top.Add(
                        new TrackHeader(lines.Number, separator, headings, [], frameRateHz > 0 ? frameRateHz : null));
                }
            }
        }

        // Several tabs together among the headings line the columns up.
        top.RemoveAll(line => line.Separator == '\t' && !HasNumbers(line)
            && line.Headings.SkipWhile(cell => cell is "").SkipWhile(cell => cell is not "")
                .Any(cell => cell is not ""));
        return top;
    }

    /// <summary>Between spaces, a comment's mark is no column, and nor is a unit in brackets.</summary>
    private static string[] Rejoined(string[] cells)
    {
        var headings = new List<string>();
        foreach (var cell in cells.Skip(cells[0] is "#" or "%" ? 1 : 0))
        {
            if (cell is ['(' or '[', ..] && headings.Count > 0)
            {
                headings[^1] += $" {cell}";
            }
            else
            {
                headings.Add(cell);
            }
        }

        return [.. headings];
    }

    private static TrackHeader Headed(List<TrackHeader> top, List<string> named, string path)
    {
        var given = named.Select(item => item.Split('=', 2)).Select(parts => (Role(parts[0]), Heading: parts[1].Trim()))
            .ToList();
        TrackHeader? nearest = null;
        foreach (var line in top)
        {
            var found = line.Headings.Select(ColumnNames.Recognise).ToArray();
            var places = given.ConvertAll(each => Array.FindIndex(
                line.Headings, heading => ColumnNames.Bare(heading) == ColumnNames.Bare(each.Heading)));
            foreach (var (place, (role, _)) in places.Zip(given).Where(each => each.First >= 0))
            {
                var own = found[place]?.Column == role.Column ? found[place]?.Size : null;
                found[place] = (role.Column, role.Size ?? own, Rank: -1);
            }

            var header = line with { Columns = ColumnsOf(found) };
            if (header.Lacks is null && !places.Contains(-1))
            {
                return Unrepeated(header, path);
            }

            nearest = header.Columns.Count > (nearest?.Columns.Count ?? 0) ? header : nearest;
        }

        throw NoHeading(top, nearest, given.Select(each => each.Heading), path);
    }

    private static TrackHeader InOrder(List<TrackHeader> top, IReadOnlyList<string> items, string path)
    {
        var found = items.Select(item => item is "_" ? default((TrackColumn Column, double?, int)?) : Role(item))
            .ToArray();
        var columns = ColumnsOf(found);
        if (columns.Count < found.Count(each => each is not null))
        {
            throw new InvalidDataException(
                "table.columns names a column twice. Write _ for one that is to be skipped.");
        }

        var first = top.Find(line => line.Headings.Length >= items.Count && columns
            .Where(each => each.Key is TrackColumn.X or TrackColumn.Y or TrackColumn.Longitude or TrackColumn.Latitude)
            .All(each => IsNumber(line.Headings[each.Value.Index])) && HasNumbers(line))
            ?? throw new InvalidDataException(
                $"{path}: no row near the top has the {items.Count} cells of table.columns, with a place.");

        // Only a title and headings may be passed over: a row of units or of an empty street is read as any other.
        var above = top.Where(line => line.Line < first.Line && line.Separator == first.Separator)
            .Where(line => HasNumbers(line) || IsNumber(line.Headings[0]) || IsOfUnits(line, columns));
        var header = first with { Line = above.Append(first).Min(line => line.Line) - 1, Columns = columns };
        return header.Lacks is null
            ? header
            : throw new InvalidDataException($"table.columns names no {header.Lacks}.");
    }

    private static bool IsOfUnits(TrackHeader line, Columns columns) =>
        columns.TryGetValue(TrackColumn.X, out var x) && x.Index < line.Headings.Length
        && ColumnNames.SizeOf(TrackColumn.X, line.Headings[x.Index]) is not null;

    private static (TrackColumn Column, double? Size, int Rank) Role(string name) => ColumnNames.Recognise(name)
        ?? throw new InvalidDataException($"table.columns: '{Spelling.Excerpt(name)}' is not a column that is read. "
            + $"Those are {ColumnNames.Usual}; write _ for any other.");

    private static Columns ColumnsOf((TrackColumn Column, double? Size, int Rank)?[] found) => found.Index()
        .Where(each => each.Item is not null)
        .OrderBy(each => each.Item!.Value.Rank)
        .DistinctBy(each => each.Item!.Value.Column)
        .ToDictionary(each => each.Item!.Value.Column, each => (each.Index, each.Item!.Value.Size));

    private static TrackHeader Unrepeated(TrackHeader header, string path)
    {
        var bare = Array.ConvertAll(header.Headings, ColumnNames.Bare);
        var used = header.Columns.Values.Select(each => each.Index);
        foreach (var index in used.Where(index => Array.LastIndexOf(bare, bare[index]) != index))
        {
            throw new InvalidDataException(
                $"{path}, line {header.Line}: column {index + 1} is repeated. Remove one of them.");
        }

        return header;
    }

    private static InvalidDataException NoHeading(
        List<TrackHeader> top, TrackHeader? nearest, IEnumerable<string> given, string path)
    {
        var numbers = top.Find(HasNumbers);
        if (nearest is not null && !(numbers?.Line <= nearest.Line))
        {
            var bare = Array.ConvertAll(nearest.Headings, ColumnNames.Bare);
            var absent = given.FirstOrDefault(heading => !bare.Contains(ColumnNames.Bare(heading)));
            var headings = string.Join(", ", nearest.Headings.Take(20).Select(Spelling.Excerpt));
            return new InvalidDataException($"{path}, line {nearest.Line}: " + (absent is null
                ? $"the heading has no column for {nearest.Lacks}. It has {headings}. Rename one, or say which it is, "
                    + $"as in -p 'table.columns:=[{nearest.Lacks!.Split(' ')[0]}=HEADING]'."
                : $"table.columns names '{Spelling.Excerpt(absent)}', but the heading has {headings}."));
        }

        var sample = numbers is null ? "" : $" Line {numbers.Line} has {numbers.Headings.Length} cells.";
        return new InvalidDataException($"{path}: no heading row names the columns.{sample} Start the file with "
            + "time_s,id,x_m,y_m (seconds, and map metres), or say what each column holds, with _ for one to skip, as "
            + "in -p 'table.columns:=[frame, id, x, _, y]'.");
    }

    private static bool HasNumbers(TrackHeader line) =>
        line.Headings.Count(IsNumber) >= Math.Max(2, line.Headings.Length / 2);

    private static bool IsNumber(string cell) => TableNumber.TryParse(cell, out _);

    [GeneratedRegex(
        @"^#\s*(?:frame[ _]?rate|fps)\s*[:=]?\s*([0-9]{1,6}(?:\.[0-9]+)?)(?![0-9,/])", RegexOptions.IgnoreCase)]
    private static partial Regex FrameRateComment();
}
