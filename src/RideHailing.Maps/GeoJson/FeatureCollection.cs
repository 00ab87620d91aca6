using System.Text.Json;

namespace RideHailing.Maps.GeoJson;

/// <summary>A parsed GeoJSON file. Its features are valid until it is disposed.</summary>
internal sealed class FeatureCollection : IDisposable
{
    /// <summary>As degrees this is tens of kilometres; as metres, less than any vehicle.</summary>
    public const double WidestInDegrees = 0.75;

    private const int MaxFeatures = 200_000;

    private readonly JsonDocument document;

    public FeatureCollection(JsonDocument document, string source)
    {
        this.document = document;
        Source = source;
        if (document.RootElement.Member("features") is not { ValueKind: JsonValueKind.Array } features)
        {
            throw Refusal("it has no list of \"features\". A map is a GeoJSON FeatureCollection");
        }

        if (features.GetArrayLength() > MaxFeatures)
        {
            throw Refusal($"more than the limit of {MaxFeatures} features. Cut the map down to the campus");
        }

        if (Header.Member(MapKeys.Version) is { } version
            && version.Number() is not (MapKeys.FirstVersion or MapKeys.BannedTurnsVersion))
        {
            throw Refusal(
                $"its format is version {Spelling.Excerpt(version.ToString())}, and this program reads versions "
                + $"{MapKeys.FirstVersion} and {MapKeys.BannedTurnsVersion}. Use a newer ridehail");
        }

        Features = [.. features.EnumerateArray().Select((json, index) => new Feature(source, index + 1, json))];
    }

    public string Source { get; }

    public IReadOnlyList<Feature> Features { get; }

    /// <summary>The "ride_hailing" object, which may be undefined.</summary>
    public JsonElement Header => document.RootElement.Member(MapKeys.Header) ?? default;

    public JsonElement Root => document.RootElement;

    /// <summary>The coordinate system that the file says it is in.</summary>
    public string? CrsName => Root.Member("crs")?.Member("properties") is { } crs
        ? (crs.Member("name") ?? crs.Member("code"))?.ToString()
        : null;

    /// <summary>Only a geographic system is believed: Nav2's graphs claim EPSG:3857 and hold local metres.</summary>
    public bool NamesGeographicCrs =>
        CrsName is { } name
        && (name.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase)
            || name.EndsWith(":4326", StringComparison.Ordinal));

    public bool IsInDegrees
    {
        get
        {
            var points = Features.SelectMany(feature => feature.Points).ToList();
            if (points.Count < 2 || points.Any(point => Math.Abs(point.X) > 180 || Math.Abs(point.Y) > 180))
            {
                return false;
            }

            var span = Math.Max(
                points.Max(point => point.X) - points.Min(point => point.X),
                points.Max(point => point.Y) - points.Min(point => point.Y));
            return NamesGeographicCrs || span is > 0 and < WidestInDegrees;
        }
    }

    public static FeatureCollection Parse(string text, string source) => new(JsonText.Parse(text, source), source);

    public InvalidDataException Refusal(string problem) => new($"{Source}: {problem}.");

    public void Dispose() => document.Dispose();
}
