using System.Text.RegularExpressions;
using RideHailing.Core.Campus;
using RideHailing.Maps;
using RideHailing.Nodes.Replay.Csv;

namespace RideHailing.Nodes.Trips;

/// <summary>Reads where each row's trip starts or ends, and finds the stop for it.</summary>
internal sealed partial class TripEnds(
    string path, TripLayout layout, CampusGraph campus, MapFrame? earth, StopFinder stops)
{
    private const int MostNames = 20_000;
    private const int MostNoted = 10;

    private readonly Dictionary<string, (NodeId? Stop, string? Problem)> names = [];
    private readonly List<string> guesses = [];

    private readonly bool[] isOfStations =
        [.. new[] { TripColumn.From, TripColumn.To }.Select(end => TripHeadings.IsOfStations(layout.HeadingOf(end)))];

    public IEnumerable<string> Notes => guesses.Count == 0
        ? []
        : [$"{guesses.Count} names are only part of a place's: {string.Join("; ", guesses.Take(MostNoted))}."];

    /// <summary>Returns what is wrong with an end, if anything. A position comes before a name.</summary>
    /// <param name="cells">The row.</param>
    /// <param name="end"><see cref="TripColumn.From"/> or <see cref="TripColumn.To"/>.</param>
    /// <param name="stop">Null if no stop is within a walk.</param>
    /// <exception cref="InvalidDataException">No row's end could be laid on this map.</exception>
    public string? Read(TableCells cells, TripColumn end, out NodeId? stop)
    {
        var (lat, lon, x, y) = TripLayout.PartsOf(end);
        var name = cells[layout[end]];
        bool IsGiven(TripColumn one, TripColumn other) =>
            layout.Has(one) && layout.Has(other) && !(cells[layout[one]].IsEmpty && cells[layout[other]].IsEmpty);
        (stop, var problem) =
            IsGiven(lat, lon) && (earth is not null || !(layout.Has(end) || IsGiven(x, y)))
                ? OnEarth(cells[layout[lat]], cells[layout[lon]])
            : IsGiven(x, y) ? InMetres(cells[layout[x]], cells[layout[y]])
            : name.IsEmpty ? (null, "is empty")
            : Named(name, isOfStations[end == TripColumn.From ? 0 : 1]);
        return problem is null ? null : $"the {(end == TripColumn.From ? "origin" : "destination")} {problem}";
    }

    private static string Quoted(ReadOnlySpan<char> one, ReadOnlySpan<char> other) =>
        $"'{Spelling.Excerpt($"{one}, {other}")}'";

    private (NodeId?, string?) OnEarth(ReadOnlySpan<char> latitude, ReadOnlySpan<char> longitude)
    {
        // Logs write 0, 0 for a position that they do not have.
        if (!TableNumber.TryParse(latitude, out var y) || !TableNumber.TryParse(longitude, out var x)
            || !MapFrame.IsOnEarth(new Point(x, y)) || (x == 0 && y == 0))
        {
            return (null, $"{Quoted(latitude, longitude)} is not a latitude and a longitude");
        }

        var frame = earth ?? throw new InvalidDataException(
            $"{path}: its trips have latitudes and longitudes, but the map does not say where it is on the Earth. "
            + "Make the map with `ridehail map import`, or give the ends as names, node ids or from_x and from_y.");
        return (frame.ToMetres(new Point(x, y)) is { } position ? stops.Near(position) : null, null);
    }

    private (NodeId?, string?) InMetres(ReadOnlySpan<char> east, ReadOnlySpan<char> north) =>
        TableNumber.TryParse(east, out var x) && TableNumber.TryParse(north, out var y)
            ? (stops.Near(new Point(x, y)), null)
            : (null, $"{Quoted(east, north)} is not an x and a y");

    private (NodeId?, string?) Named(ReadOnlySpan<char> cell, bool isStation)
    {
        if (TableNumber.TryParse(cell, out var number) && double.IsInteger(number) && !isStation)
        {
            return Math.Abs(number) < int.MaxValue && campus.FindNode((int)number) is { } node
                ? (stops.Near(node), null)
                : (null, $"{Spelling.Excerpt(cell.ToString())} is not the id of a node on the map");
        }

        if (names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var known))
        {
            return known;
        }

        var name = cell.ToString();
        if (Position().Match(name) is { Success: true } position)
        {
            return OnEarth(position.Groups["lat"].ValueSpan, position.Groups["lon"].ValueSpan);
        }

        return name.Length > PlaceSearch.LongestName ? (null, "is too long for a name")
            : names.Count < MostNames ? names[name] = Resolve(name)
            : throw new InvalidDataException(
                $"{path}: it names more than the limit of {MostNames} places. Give the ends as positions.");
    }

    private (NodeId?, string?) Resolve(string name)
    {
        var answer = campus.Search.Resolve(name);
        var isWhole = answer.Place?.OtherNames.Append(answer.Place.Name)
            .Any(each => SearchWords.Of(each) == SearchWords.Of(name)) == true;
        if (!isWhole && TableNumber.TryParse(name, out _))
        {
            return (null, $"{Spelling.Excerpt(name)} is a number that no place on the map has as a name. If the "
                + "numbers are the map's node ids, head the columns from_node and to_node");
        }

        // "NA" is not the start of "Natatorium".
        if (answer.Place is not { } place || (!isWhole && (name.Length < 3 || Missing().IsMatch(name))))
        {
            var refusal = answer.Place is null ? answer : new PlaceAnswer(null, []);
            return (null, $"'{Spelling.Excerpt(name)}' {refusal.Problem}");
        }

        if (!isWhole)
        {
            guesses.Add($"'{Spelling.Excerpt(name)}' is taken as {Spelling.Excerpt(place.Name)}");
        }

        return (stops.Near(campus.FindNode(place.Node)!.Value, place.WalkM), null);
    }

    [GeneratedRegex(
        @"^\(?(?<lat>-?[0-9]+\.[0-9]+)\s*[,; ]\s*(?<lon>-?[0-9]+\.[0-9]+)\)?$"
        + @"|^POINT\s*\((?<lon>-?[0-9.]+)\s+(?<lat>-?[0-9.]+)\)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Position();

    [GeneratedRegex(@"^(#?n/?a|nan|null|none|unknown|other|total|all)$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();
}
