using System.Text.Json;
using RideHailing.Core.Campus;

namespace RideHailing.Maps.GeoJson;

/// <summary>One member of a GeoJSON file's "features".</summary>
internal sealed class Feature
{
    private readonly string source;
    private readonly int ordinal;
    private readonly JsonElement json;
    private readonly JsonElement? coordinates;
    private readonly List<List<Point>> parts;

    public Feature(string source, int ordinal, JsonElement json)
    {
        this.source = source;
        this.ordinal = ordinal;
        this.json = json;
        Properties = json.Member("properties") ?? default;
        Metadata = Unpacked(Properties.Member("metadata") ?? default);
        var geometry = json.Member("geometry");
        Shape = geometry?.Member("type")?.ToString().ToLowerInvariant();
        coordinates = geometry?.Member("coordinates");
        parts = IsPoint || IsLine ? PartsOf(coordinates) : [];
        Points = parts is [var only] ? only : [.. parts.SelectMany(part => part)];
    }

    /// <summary>Its geometry's type, in lower case.</summary>
    public string? Shape { get; }

    public bool IsPoint => Shape == "point";

    public bool IsLine => Shape is "linestring" or "multilinestring";

    public JsonElement Properties { get; }

    public JsonElement Metadata { get; }

    /// <summary>The positions of a point or a line; the parts of a MultiLineString follow one another.</summary>
    public IReadOnlyList<Point> Points { get; }

    /// <summary>The file and the feature, for the start of a message.</summary>
    public string Place =>
        $"{source}, feature {ordinal}" + (Own("id") is { } id ? $" (id {Spelling.Excerpt(id.ToString())})" : "");

    public InvalidDataException Refusal(string problem) => new($"{Place}: {problem}.");

    /// <summary>The positions of any shape, line by line or ring by ring.</summary>
    public List<List<Point>> Parts() => IsPoint || IsLine ? parts : PartsOf(coordinates);

    /// <summary>A key under "metadata", or beside it, where a GIS attribute table puts it.</summary>
    public JsonElement? Setting(string key) => Metadata.Member(key) ?? Properties.Member(key)
        ?? Properties.Member($"metadata.{key}") ?? Properties.Member($"metadata_{key}");

    /// <summary>A key of "properties", or of the feature itself, where GeoJSON allows an id.</summary>
    public JsonElement? Own(string key) => Properties.Member(key) ?? json.Member(key);

    public int Id(string key) =>
        Own(key)?.Number() is { } id && id is >= 0 and <= int.MaxValue && double.IsInteger(id)
            ? (int)id
            : throw Refusal($"\"properties\" needs \"{key}\", a whole number from 0 to {int.MaxValue}");

    /// <summary>A flat attribute table holds an object as text.</summary>
    private JsonElement Unpacked(JsonElement metadata) =>
        metadata.ValueKind != JsonValueKind.String || !metadata.ToString().AsSpan().TrimStart().StartsWith('{')
            ? metadata
            : JsonText.ParseInner(metadata.ToString()) ?? throw Refusal(
                "its \"metadata\" is text, and not valid JSON. A column that was too narrow may have cut it off");

    private List<List<Point>> PartsOf(JsonElement? nested)
    {
        var found = new List<List<Point>>();
        if (nested is { } given)
        {
            Collect(given, found, startsPart: true);
        }

        return found;
    }

    private void Collect(JsonElement coordinates, List<List<Point>> parts, bool startsPart)
    {
        var count = coordinates.ValueKind == JsonValueKind.Array ? coordinates.GetArrayLength() : -1;
        if (count == 0 || (count > 0 && coordinates[0].ValueKind == JsonValueKind.Array))
        {
            foreach (var (index, inner) in coordinates.EnumerateArray().Index())
            {
                Collect(inner, parts, startsPart: index == 0);
            }
        }
        else if (count is 2 or 3 && coordinates[0].Number() is { } x && coordinates[1].Number() is { } y)
        {
            if (startsPart || parts.Count == 0)
            {
                parts.Add([]);
            }

            parts[^1].Add(new Point(x, y));
        }
        else
        {
            var found = Spelling.Excerpt(coordinates.GetRawText());
            throw Refusal($"{found} is not a position. Write [x, y], with a point for the decimals");
        }
    }
}
