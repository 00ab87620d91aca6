using RideHailing.Core.Campus;
using RideHailing.Maps.GeoJson;

namespace RideHailing.Maps.Tags;

/// <summary>Which elements are places and scenery, and what they are called.</summary>
internal static class PlaceRules
{
    private const int MostOtherNames = 24;

    private static readonly string[] AmenityKeys =
        ["amenity", "shop", "leisure", "tourism", "office", "healthcare", "craft", "historic", "public_transport"];

    private static readonly string[] NameKeys =
        ["name", "official_name", "addr:housename", "name:en", "short_name", "alt_name", "loc_name"];

    private static readonly string[] OtherNameKeys =
        [.. NameKeys, "nickname", "old_name", "int_name", "ref", "local_ref"];

    /// <summary>The kind of place that it is if it has a name, or null.</summary>
    /// <param name="tags">Its tags.</param>
    /// <param name="isDrawn">Whether it was drawn for us, so that a name is reason enough.</param>
    public static PlaceKind? KindOf(OsmTags tags, bool isDrawn) =>
        IsBusStop(tags) ? PlaceKind.Stop
        : tags.Has("building") ? PlaceKind.Building
        : tags.Has("entrance") ? PlaceKind.Entrance
        : tags["public_transport"] is "stop_position" or "platform" ? null
        : AmenityKeys.Any(tags.Has) || tags["railway"] is "station" or "halt" or "tram_stop" or "subway_entrance"
            || tags["place"] == "square" || tags["natural"] == "beach" ? PlaceKind.Amenity
        : isDrawn && tags.First("highway", "barrier", "place") is null && SceneryOf(tags) is null ? PlaceKind.Amenity
        : null;

    /// <summary>Its name and then its other names, or none if it has no name.</summary>
    public static List<string> NamesOf(OsmTags tags)
    {
        var keys = tags.Has("building") ? [.. NameKeys, "ref"] : NameKeys.Except(["addr:housename"]);
        if (keys.Select(tags.AsWritten).FirstOrDefault(name => name is not null) is not { } name)
        {
            return [];
        }

        // A shop's house name is its building's, not its own.
        var others = OtherNameKeys.Where(key => key != "addr:housename" || tags.Has("building"))
            .Concat(tags.Keys.Where(key => key.Split(':') is [var stem, { Length: 2 or 3 } or [_, _, '-', ..]]
                && NameKeys.Contains(stem)))
            .SelectMany(key => tags.AsWritten(key)?.Split(';', StringSplitOptions.TrimEntries) ?? []);
        return [.. others.Where(each => each.Length > 0).Prepend(name).Distinct().Take(1 + MostOtherNames)];
    }

    public static bool IsBusStop(OsmTags tags) => tags["highway"] == "bus_stop"
        || (tags["highway"] is null && tags.Has(MapKeys.MayWait))
        || (tags["public_transport"] is "platform" or "stop_position"
            && (tags.Has("bus") || tags.Has("minibus") || tags.Has("share_taxi") || tags["highway"] == "platform"));

    /// <summary>Whether people go in by it.</summary>
    public static bool IsDoor(OsmTags node) => node.Has("entrance")
        && node["entrance"] is not ("exit" or "emergency" or "service" or "garage") && node["access"] != "no";

    public static bool IsTurningPlace(OsmTags node) =>
        node["highway"] is "turning_circle" or "turning_loop" or "mini_roundabout" || node.Has(MapKeys.TurningPlace);

    public static SceneryKind? SceneryOf(OsmTags tags) =>
        tags.Has("building") ? (tags["location"] == "underground" ? null : SceneryKind.Building)
        : tags["natural"] is "water" or "bay" or "coastline" || tags["landuse"] is "reservoir" or "basin"
            || tags["waterway"] == "riverbank" || StreamWidthM(tags) is not null ? SceneryKind.Water
        : tags["landuse"] is "grass" or "forest" or "meadow" or "recreation_ground" or "village_green" or "cemetery"
                or "flowerbed" or "orchard" or "allotments"
            || tags["leisure"] is "park" or "garden" or "pitch" or "golf_course" or "common"
            || tags["natural"] is "wood" or "scrub" or "grassland" or "heath" ? SceneryKind.Green
        : null;

    /// <summary>How wide to draw water that is mapped as a line, or null for anything else.</summary>
    public static double? StreamWidthM(OsmTags tags) => tags.Has("tunnel") ? null : tags["waterway"] switch
    {
        "river" or "canal" => 10,
        "stream" => 2,
        _ => null,
    };
}
