namespace RideHailing.Maps.Tags;

/// <summary>An element's tags, without regard to letter case or to spaces around them.</summary>
internal sealed class OsmTags
{
    // Two arrays cost a fraction of a dictionary, and a city has a million of these.
    private readonly string[] keys;
    private readonly string[] values;

    /// <summary>Of a repeated key, the last value counts.</summary>
    public OsmTags(IEnumerable<(string Key, string Value)> tags)
    {
        var sorted = new SortedList<string, string>(StringComparer.Ordinal);
        foreach (var (key, value) in tags.Where(tag => tag.Key is not null && !string.IsNullOrWhiteSpace(tag.Value)))
        {
            sorted[key.Trim().ToLowerInvariant()] = value.Trim();
        }

        keys = [.. sorted.Keys];
        values = [.. sorted.Values];
    }

    public static OsmTags None { get; } = new([]);

    /// <summary>In lower case and in order.</summary>
    public IReadOnlyList<string> Keys => keys;

    public IEnumerable<(string Key, string Value)> All => keys.Zip(values);

    /// <summary>The name, as written.</summary>
    public string? Name => AsWritten("name");

    /// <summary>The value in lower case, or null.</summary>
    public string? this[string key] => AsWritten(key)?.ToLowerInvariant();

    public string? AsWritten(string key) =>
        Array.BinarySearch(keys, key, StringComparer.Ordinal) is >= 0 and var found ? values[found] : null;

    /// <summary>The value of the first of these keys that is there.</summary>
    public string? First(params string[] keys) => keys.Select(key => this[key]).FirstOrDefault(v => v is not null);

    /// <summary>Whether the key is there and does not deny itself.</summary>
    public bool Has(string key) => this[key] is not (null or "no" or "false" or "0");

    /// <summary>The tag as <c>key=value</c>, for a message.</summary>
    public string Quote(string key) => Spelling.Excerpt($"{key}={AsWritten(key)}");
}
