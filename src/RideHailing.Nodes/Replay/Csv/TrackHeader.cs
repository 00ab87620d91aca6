using Microsoft.VisualBasic.FileIO;

namespace RideHailing.Nodes.Replay.Csv;

/// <summary>The heading row of a table of tracks, which may lie below a title.</summary>
/// <param name="Line">Counted from one.</param>
/// <param name="Separator">What parts the cells.</param>
/// <param name="Width">How many cells it has.</param>
/// <param name="Columns">The place of each column that it has.</param>
internal sealed record TrackHeader(int Line, string Separator, int Width, Dictionary<TrackColumn, int> Columns)
{
    private const int MostTitleLines = 50;

    private static readonly string[] Separators = [",", ";", "\t", "|", " "];

    // Without spaces, punctuation or letter case. Where a table has two for one column, the earlier here is used.
    private static readonly Dictionary<TrackColumn, string[]> Names = new()
    {
        [TrackColumn.Time] = ["times", "time", "timestamp", "timestamps", "stamp", "t", "ts"],
        [TrackColumn.Id] = ["trackid", "personid", "pedestrianid", "objectid", "id", "track"],
        [TrackColumn.X] = ["xm", "x", "posx", "positionx"],
        [TrackColumn.Y] = ["ym", "y", "posy", "positiony"],
        [TrackColumn.Class] = ["class", "label"],
        [TrackColumn.Confidence] = ["confidence", "score"],
        [TrackColumn.SensorX] = ["sensorxm", "sensorx"],
        [TrackColumn.SensorY] = ["sensorym", "sensory"],
        [TrackColumn.SensorYaw] = ["sensoryawrad", "sensoryaw"],
    };

    /// <exception cref="InvalidDataException">No line near the top names the columns that are needed.</exception>
    public static TrackHeader Find(string text, string path)
    {
        using var lines = new StringReader(text);
        for (var line = 1; line <= MostTitleLines && lines.ReadLine() is { } heading; line++)
        {
            foreach (var separator in Separators)
            {
                var cells = Array.ConvertAll(CellsOf(heading, separator), Bare);
                var columns = Names
                    .Select(each => (each.Key, Name: Array.Find(each.Value, cells.Contains)))
                    .Where(each => each.Name is not null)
                    .ToDictionary(each => each.Key, each => Array.IndexOf(cells, each.Name));
                if (new[] { TrackColumn.Time, TrackColumn.X, TrackColumn.Y }.All(columns.ContainsKey))
                {
                    return new TrackHeader(line, separator, cells.Length, columns).Checked(cells, path);
                }
            }
        }

        throw new InvalidDataException(
            $"{path}: no heading row names the columns. Start it with time_s,id,x_m,y_m (seconds, and map metres).");
    }

    public static TextFieldParser Parser(TextReader text, string separator) => new(text) { Delimiters = [separator] };

    private static string[] CellsOf(string line, string separator)
    {
        try
        {
            using var parser = Parser(new StringReader(line), separator);
            return parser.ReadFields() ?? [];
        }
        catch (MalformedLineException)
        {
            return [];
        }
    }

    private static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private TrackHeader Checked(string[] cells, string path)
    {
        foreach (var index in Columns.Values.Where(index => Array.LastIndexOf(cells, cells[index]) != index))
        {
            throw new InvalidDataException($"{path}, line {Line}: column {index + 1} is repeated. Remove one of them.");
        }

        return Columns.ContainsKey(TrackColumn.SensorX) == Columns.ContainsKey(TrackColumn.SensorY)
            ? this
            : throw new InvalidDataException($"{path}, line {Line}: give both sensor_x_m and sensor_y_m, or neither.");
    }
}
