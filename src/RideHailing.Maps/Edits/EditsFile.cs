using System.Globalization;
using RideHailing.Core.Campus;
using RideHailing.Ros.Parameters;

namespace RideHailing.Maps.Edits;

/// <summary>Reads an operator's edits from YAML. A key that is not known is refused, never skipped.</summary>
internal sealed class EditsFile
{
    private const string Version = "1";
    private const int MaxBytes = 1 << 20;
    private const int MaxEntries = 2000;

    private readonly string path;

    private EditsFile(string path) => this.path = path;

    /// <exception cref="InvalidDataException">The file is not an edits file.</exception>
    public static OperatorEdits Read(string path) =>
        YamlReader.Read(TextFile.Read(path, MaxBytes), path).Where(item => !item.IsNull).ToList() switch
        {
            [] => throw new InvalidDataException($"{path}: it is empty. To have no edits, write `version: 1` in it."),
            [var root] => new EditsFile(path).Edits(root),
            _ => throw new InvalidDataException($"{path}: edits are one YAML mapping. Remove the `---` between them."),
        };

    private OperatorEdits Edits(YamlItem root)
    {
        var version = root.Members?.FirstOrDefault(member => KeyOf(member.Key) == "version").Value;
        if (version is { Text: not (Version or Version + ".0") })
        {
            throw Refusal(version, $"this release reads edits of version {Version}");
        }

        var sections = Fields(
            root, "version", "stops", "places", "names", "closed", "open", "no_waiting", "depot", "chargers");
        IEnumerable<YamlItem> Entries(string key) => sections.GetValueOrDefault(key) switch
        {
            null => [],
            { Items.Count: > MaxEntries } list => throw Refusal(list, $"more than the limit of {MaxEntries} entries"),
            var section => section.Items ?? [section],
        };
        if (Entries("depot").Skip(1).FirstOrDefault() is { } second)
        {
            throw Refusal(second, "a map has one depot. Keep one");
        }

        return new OperatorEdits
        {
            Additions =
            [
                .. Entries("stops").Select(item => Addition(item, PlaceKind.Stop)),
                .. Entries("places").Select(item => Addition(item, PlaceKind.Amenity)),
                .. Entries("depot").Select(item => Addition(item, PlaceKind.Stop, "Depot") with { IsDepot = true }),
                .. Entries("chargers").Select(Charger),
            ],
            Names = [.. Entries("names").Select(Naming)],
            Closed = [.. Entries("closed").Select(Road)],
            Opened = [.. Entries("open").Select(Road)],
            NoWaiting = [.. Entries("no_waiting").Select(Road)],
        };
    }

    private static string KeyOf(YamlItem key) =>
        key.Text!.Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_');

    private static double? Number(string? text) =>
        double.TryParse(text?.Replace('−', '-'), NumberStyles.Float, null, out var number) ? number : null;

    private OperatorEdits.Addition Addition(YamlItem item, PlaceKind kind, string? usualName = null)
    {
        var fields = Fields(item, "name", "also", "at");
        var name = Name(fields.GetValueOrDefault("name")) ?? usualName ?? throw Refusal(item, "it needs a `name`");
        return new(Where(item), At(item, fields), kind, [name, .. Also(fields)]);
    }

    private OperatorEdits.Addition Charger(YamlItem item)
    {
        var fields = Fields(item, "name", "at", "count");
        var count = fields.TryGetValue("count", out var stated) ? Number(stated.Text) : 1;
        List<string> names = Name(fields.GetValueOrDefault("name")) is { } name ? [name] : [];
        return count is >= 1 and <= 100 && double.IsInteger(count.Value)
            ? new(Where(item), At(item, fields), PlaceKind.Stop, names) { Chargers = (int)count }
            : throw Refusal(item, "`count` must be a whole number from 1 to 100");
    }

    private OperatorEdits.Naming Naming(YamlItem item)
    {
        var fields = Fields(item, "place", "name", "also");
        var place = Name(fields.GetValueOrDefault("place")) ?? throw Refusal(item, "it needs the `place` to name");
        return new(Where(item), place, Name(fields.GetValueOrDefault("name")), Also(fields));
    }

    private OperatorEdits.Road Road(YamlItem item)
    {
        var fields = Fields(item, "at", "street");
        return fields.Count != 1 ? throw Refusal(item, "give either `at` or `street`")
            : fields.TryGetValue("street", out var street) ? new(Where(item), null, Name(street))
            : new(Where(item), At(item, fields), null);
    }

    private Point At(YamlItem item, Dictionary<string, YamlItem> fields)
    {
        var at = fields.GetValueOrDefault("at");
        var numbers = (at?.Items?.Select(each => each.Text) ?? at?.Text?.Split(',') ?? []).Select(Number).ToList();
        return numbers is [{ } latitude, { } longitude] && MapFrame.IsOnEarth(new Point(longitude, latitude))
            ? new Point(longitude, latitude)
            : throw Refusal(at ?? item, "it needs `at: [latitude, longitude]`, as in [42.0535, -87.6745]");
    }

    private List<string> Also(Dictionary<string, YamlItem> fields) =>
        fields.TryGetValue("also", out var also) ? [.. (also.Items ?? [also]).Select(Name).OfType<string>()] : [];

    private string? Name(YamlItem? item) => item is null ? null
        : Spelling.OneLine(item.Text ?? "") is { Length: > 0 and <= PlaceSearch.LongestName } name ? name
        : throw Refusal(item, $"a name is text of 1 to {PlaceSearch.LongestName} characters");

    /// <summary>A mapping's members that have a value, by key in lower case.</summary>
    private Dictionary<string, YamlItem> Fields(YamlItem item, params string[] known)
    {
        var fields = new Dictionary<string, YamlItem>();
        var expected = $"the keys here are {string.Join(", ", known)}";
        foreach (var (key, value) in item.Members ?? throw Refusal(item, $"write keys and values; {expected}"))
        {
            if (!known.Contains(KeyOf(key)))
            {
                throw Refusal(key, $"`{Spelling.Excerpt(key.Text!)}` is not read; {expected}");
            }

            if (!value.IsNull && !fields.TryAdd(KeyOf(key), value))
            {
                throw Refusal(key, $"`{KeyOf(key)}` is given twice. Keep one");
            }
        }

        return fields;
    }

    private string Where(YamlItem item) => $"{path}, line {item.Line}";

    private InvalidDataException Refusal(YamlItem item, string problem) => OperatorEdits.Refusal(Where(item), problem);
}
