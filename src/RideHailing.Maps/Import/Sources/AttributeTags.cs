using System.Text.Json;
using System.Text.RegularExpressions;
using RideHailing.Maps.GeoJson;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Import.Sources;

/// <summary>Turns a GeoJSON feature's properties into tags, undoing what each exporter did to them.</summary>
internal static partial class AttributeTags
{
    private const int MostJoined = 64;

    private static readonly string[] PackedKeys = ["tags", "other_tags", "all_tags", "metadata"];

    /// <summary>Where a GIS layer keeps the kind of a road.</summary>
    private static readonly string[] ClassKeys = ["fclass", "class", "type", "road_type", "roadtype", "kind"];

    /// <summary>One set of tags, or several where OSMnx has joined ways and kept a list of their values.</summary>
    /// <exception cref="InvalidDataException">The feature has too many properties.</exception>
    public static List<OsmTags> Of(Feature feature)
    {
        var stated = feature.Properties.Members().Where(member => member.Name != "@relations")
            .SelectMany(member => PackedKeys.Contains(member.Name, StringComparer.OrdinalIgnoreCase)
                ? Unpacked(member.Name, member.Value)
                : [(member.Name, ValuesOf(member.Value))])
            .Where(tag => tag.Values.Length > 0)
            .Take(Osm.OsmExtract.MaxTagsEach + 1).ToList();
        var count = stated.Select(tag => tag.Key == "osmid" ? 1 : tag.Values.Length).DefaultIfEmpty(1).Max();
        if (stated.Count > Osm.OsmExtract.MaxTagsEach)
        {
            throw feature.Refusal($"more than the limit of {Osm.OsmExtract.MaxTagsEach} properties");
        }

        return
        [
            .. Enumerable.Range(0, Math.Min(count, MostJoined)).Select(i => Translated(
                new OsmTags(stated.Select(tag => (KeyOf(tag.Key), tag.Values[Math.Min(i, tag.Values.Length - 1)]))),
                feature.IsLine)),
        ];
    }

    /// <summary>A column's name cannot hold a colon, and a shapefile's stops at ten letters.</summary>
    private static string KeyOf(string column) => column.Trim().ToLowerInvariant() switch
    {
        "motor_vehi" => "motor_vehicle",
        "one_way" or "one-way" => "oneway",
        "abs_speed_" => MapKeys.Speed,
        var key when key.StartsWith("metadata", StringComparison.Ordinal) && key.Length > 9 => key[9..],
        var key => LaunderedColon().Replace(key, ":"),
    };

    private static string[] ValuesOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.True => ["yes"],
        JsonValueKind.False => ["no"],
        JsonValueKind.Null or JsonValueKind.Object => [],
        JsonValueKind.Array => [.. value.EnumerateArray().SelectMany(ValuesOf).Distinct()],
        _ => ValuesOf(value.ToString().Trim()),
    };

    /// <summary>A list that was saved as text is in Python's, JSON's or GDAL's spelling.</summary>
    private static string[] ValuesOf(string text) => text switch
    {
        "" or "nan" or "NaN" or "NULL" or "None" or "<NA>" => [],
        ['[', .., ']'] when ListItem().Matches(text) is { Count: > 0 } items && items.Sum(item => item.Length) + 1
            == text.Length => [.. items.Select(item => item.Groups["item"].Value.Trim()).Distinct()],
        _ when CountedList().Match(text) is { Success: true } list => list.Groups[1].Value.Split(','),
        _ => [text],
    };

    /// <summary>GDAL packs the tags that have no column into one text, as PostgreSQL's hstore or as JSON.</summary>
    private static IEnumerable<(string Key, string[] Values)> Unpacked(string key, JsonElement packed)
    {
        var text = packed.ValueKind == JsonValueKind.String ? packed.ToString().Trim() : "";
        if ((text.StartsWith('{') ? JsonText.ParseInner(text) : packed) is { ValueKind: JsonValueKind.Object } json)
        {
            return json.Members().Select(member => (member.Name, ValuesOf(member.Value)));
        }

        static string Plain(Group quoted) => Escape().Replace(quoted.Value, "$1");
        var pairs = HstorePair().Matches(text);
        var isCutOff = pairs.Sum(pair => pair.Length) < text.Length && ValuesOf(text).Length > 0
            && (key.EndsWith("_tags", StringComparison.OrdinalIgnoreCase) || text[0] is '"' or '{');
        return pairs.Select(pair => (Plain(pair.Groups[1]), new[] { Plain(pair.Groups[2]) }))
            .Concat(isCutOff ? [(TagRules.Unreadable, [text])] : []);
    }

    /// <summary>Says in OpenStreetMap's words what Geofabrik's and Esri's layers say in theirs.</summary>
    private static OsmTags Translated(OsmTags tags, bool isLine)
    {
        var added = new List<(string, string)>();
        var layerClass = tags["fclass"];
        var roadClass = layerClass?.Split("_grade")[0]
            ?? ClassKeys.Select(key => tags[key]).FirstOrDefault(value => value is not null && TagRules.IsKnown(value));
        if (isLine && tags["highway"] is null && roadClass is not null)
        {
            added.Add((roadClass is "river" or "stream" or "canal" ? "waterway" : "highway", roadClass));
        }
        else if (!isLine && layerClass is not null)
        {
            added.AddRange(layerClass switch
            {
                "bus_stop" or "turning_circle" or "mini_roundabout" => [("highway", layerClass)],
                "building" => [("building", "yes")],
                "water" or "reservoir" or "riverbank" => [("natural", "water")],
                "park" or "pitch" => [("leisure", layerClass)],
                "grass" or "forest" or "meadow" => [("landuse", layerClass)],
                _ => [("amenity", layerClass)],
            });
        }

        // F and T are directions only in Geofabrik's layers. Elsewhere they may as well be false and true.
        var oneway = tags["oneway"] switch
        {
            "b" or "both" => "no",
            "ft" or "y" => "yes",
            "tf" => "-1",
            "f" when layerClass is not null => "yes",
            "t" when layerClass is not null => "-1",
            "1.0" or "0.0" or "-1.0" => tags["oneway"]![..^2],
            _ => null,
        };
        added.AddRange(oneway is null ? [] : [("oneway", oneway)]);
        added.AddRange(tags.Keys.Where(key => key is "bridge" or "tunnel" && tags[key] == "f")
            .Select(key => (key, "no")));
        return added.Count == 0 ? tags : new OsmTags(tags.All.Concat(added));
    }

    [GeneratedRegex(
        "(?<=^(oneway|access|max[a-z]+))_(?=bus|psv|motor|vehicle|physical)|_(?=(forward|backward|conditional)(_|$))")]
    private static partial Regex LaunderedColon();

    [GeneratedRegex("""\G[\[,]\s*('(?<item>[^']*)'|"(?<item>[^"]*)"|(?<item>[-0-9.]+|True|False))\s*""")]
    private static partial Regex ListItem();

    [GeneratedRegex(@"^\([0-9]+:(.*)\)$")]
    private static partial Regex CountedList();

    [GeneratedRegex("""\G"((?:[^"\\]|\\.)*)"\s*=>\s*"((?:[^"\\]|\\.)*)"\s*,?\s*""")]
    private static partial Regex HstorePair();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
