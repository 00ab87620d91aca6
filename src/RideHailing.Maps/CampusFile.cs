using RideHailing.Core.Campus;
using RideHailing.Maps.GeoJson;

namespace RideHailing.Maps;

/// <summary>A campus read from Nav2 route-graph GeoJSON.</summary>
/// <param name="Campus">The graph.</param>
/// <param name="Warnings">What was skipped or assumed. Each names the file.</param>
internal sealed record CampusFile(CampusGraph Campus, IReadOnlyList<string> Warnings)
{
    public const int MaxBytes = 64 << 20;

    public MapHeader Header { get; init; } = new();

    /// <exception cref="InvalidDataException">The file is not a route graph in metres.</exception>
    public static CampusFile Read(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is ".osm" or ".pbf")
        {
            throw new InvalidDataException(
                $"{path}: this is OpenStreetMap data. Make a map of it with `ridehail map import {path} -o FILE`.");
        }

        return Parse(TextFile.Read(path, MaxBytes), path);
    }

    /// <summary>Reads a map from its text. <paramref name="source"/> names it in messages.</summary>
    /// <exception cref="InvalidDataException">The text is not a route graph in metres.</exception>
    public static CampusFile Parse(string text, string source)
    {
        using var collection = FeatureCollection.Parse(text, source);
        if (collection.IsInDegrees)
        {
            throw collection.Refusal(
                "the coordinates are longitude and latitude, and a map must be in metres. Convert it with "
                + $"`ridehail map import {source} -o FILE`"
                + (collection.NamesGeographicCrs ? ", or remove \"crs\" if they really are metres" : ""));
        }

        return new RouteGraphReader(collection, point => point).Read();
    }
}
