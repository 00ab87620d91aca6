namespace RideHailing.Maps.Osm;

/// <summary>An element's tags, without regard to letter case or to spaces around them.</summary>
internal sealed class OsmTags
{
    private readonly Dictionary<string, string> values = new(StringComparer.OrdinalIgnoreCase);

    public OsmTags(IEnumerable<(string Key, string Value)> tags)
    {
        foreach (var (key, value) in tags.Where(tag => tag.Key is not null && !string.IsNullOrWhiteSpace(tag.Value)))
        {
            values[key.Trim()] = value.Trim();
        }
    }

    /// <summary>The name, as written.</summary>
    public string? Name => values.GetValueOrDefault("name");

    /// <summary>The value in lower case, or null.</summary>
    public string? this[string key] => values.GetValueOrDefault(key)?.ToLowerInvariant();

    /// <summary>The value of the first of these keys that is there.</summary>
    public string? First(params string[] keys) => keys.Select(key => this[key]).FirstOrDefault(v => v is not null);
}
