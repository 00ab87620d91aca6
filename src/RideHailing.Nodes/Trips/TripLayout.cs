using System.Text.Json;
using RideHailing.Maps;
using RideHailing.Nodes.Replay.Csv;

namespace RideHailing.Nodes.Trips;

/// <summary>Which column of a table of trips holds what.</summary>
internal sealed class TripLayout
{
    /// <summary>In trips.columns, says that the table has no such column, whatever its headings suggest.</summary>
    private const string None = "_";

    private readonly Dictionary<TripColumn, int> columns = [];

    private TripLayout(TableHeading heading, List<(TripColumn Column, string Heading)> given)
    {
        Heading = heading;
        foreach (var (column, name) in given.Where(each => each.Heading != None))
        {
            if (heading.IndexOf(name) is >= 0 and var index)
            {
                columns[column] = index;
            }
            else
            {
                Lacks ??= $"trips.columns names '{Spelling.Excerpt(name)}', which is not among the headings";
            }
        }

        var found = heading.Cells.Select(TripHeadings.Recognise).Index()
            .Where(each => each.Item is not null && !columns.ContainsValue(each.Index))
            .Where(each => !given.Contains((each.Item!.Value.Column, None)))
            .OrderBy(each => each.Item!.Value.Rank).ToList();
        foreach (var (index, guess) in found)
        {
            // "start" is a place unless another column is, and then it is a time.
            var isTime = TripHeadings.IsTimeOrPlace(heading.Cells[index]) && HasEnd(TripColumn.From);
            var isArrival = guess is (TripColumn.To, Rank: TripHeadings.Unclear) && HasEnd(TripColumn.To);
            if (!isArrival)
            {
                columns.TryAdd(isTime ? TripColumn.Time : guess!.Value.Column, index);
            }
        }

        Lacks ??= !HasEnd(TripColumn.From) ? Absent("where a trip starts", "from")
            : !HasEnd(TripColumn.To) ? Absent("where a trip ends", "to")
            : !IsDated && !Has(TripColumn.Count) ? Absent("when a trip starts, or how many there are", "time")
            : null;
    }

    public TableHeading Heading { get; }

    /// <summary>Whether rows say when they happened. If not, they are counts that hold on every day.</summary>
    public bool IsDated => Has(TripColumn.Time) || Has(TripColumn.Date);

    public int LastUsed => columns.Values.Max();

    private string? Lacks { get; }

    /// <summary>The index of a column, which is past every row's end if there is none.</summary>
    public int this[TripColumn column] => columns.GetValueOrDefault(column, int.MaxValue);

    /// <exception cref="InvalidDataException">Nothing says where the columns are that are needed.</exception>
    public static TripLayout Find(string path, TripSettings settings)
    {
        var given = settings.Columns.Select(Given).ToList();
        var layouts = TableHeading.Candidates(path).Select(heading => new TripLayout(heading, given)).ToList();
        if (layouts.Find(layout => layout.Lacks is null) is { } found)
        {
            found.Heading.RequireUnrepeated(found.columns.Values, path);
            return found;
        }

        var nearest = layouts.MaxBy(layout => layout.columns.Count);
        throw new InvalidDataException(nearest is null
            ? $"{path}: no row near the top has headings. Start the file with time,from,to."
            : $"{path}, line {nearest.Heading.Line}: {nearest.Lacks}. The headings are {nearest.Heading}.");
    }

    public bool Has(TripColumn column) => columns.ContainsKey(column);

    public string HeadingOf(TripColumn column) => Has(column) ? Heading.Cells[this[column]] : "";

    /// <summary>The columns for the position of an end, which is From or To.</summary>
    public static (TripColumn Lat, TripColumn Lon, TripColumn X, TripColumn Y) PartsOf(TripColumn end) =>
        (end + 1, end + 2, end + 3, end + 4);

    private static string Absent(string what, string name) =>
        $"no heading says {what}. Rename one, or say which it is, as in -p 'trips.columns:=[{name}=HEADING]'";

    private static (TripColumn, string) Given(string item)
    {
        var all = Enum.GetValues<TripColumn>();
        var parts = item.Split('=', 2, StringSplitOptions.TrimEntries);
        var index = Array.FindIndex(all, column => ColumnNames.Bare($"{column}") == ColumnNames.Bare(parts[0]));
        var names = all.Select(column => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{column}"));
        return parts.Length == 2 && index >= 0
            ? (all[index], parts[1])
            : throw new InvalidDataException($"trips.columns: '{Spelling.Excerpt(item)}' is not COLUMN=HEADING. "
                + $"The columns are {string.Join(", ", names)}.");
    }

    private bool HasEnd(TripColumn end) =>
        PartsOf(end) is var (lat, lon, x, y) && (Has(end) || (Has(lat) && Has(lon)) || (Has(x) && Has(y)));
}
