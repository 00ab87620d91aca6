using System.Text.Json.Nodes;
using RideHailing.Core.Campus;

namespace RideHailing.Maps.GeoJson;

/// <summary>
/// Writes a map's "ride_hailing" object. Places and scenery stand there and not among the features, where Nav2 and
/// release 0.1.0 would take them for nodes.
/// </summary>
internal static class HeaderWriter
{
    public static string ToText(CampusGraph campus, MapHeader header, string? attribution)
    {
        var bansTurns = campus.Links.Any(link => link.Spec.NoTurnTo.Count > 0);
        var members = new JsonObject
        {
            [MapKeys.Version] = bansTurns ? MapKeys.BannedTurnsVersion : MapKeys.FirstVersion,
            [MapKeys.Origin] = header.Frame is { } frame ? Origin(frame) : null,
            [MapKeys.Attribution] = attribution,
            [MapKeys.Edits] = header.Edits,
            [MapKeys.NextNodeId] = header.NextNodeId,
        };
        return MapJson.Spell(members)[..^1]
            + ListOf(MapKeys.Places, [.. campus.Places.Select(Entry)])
            + ListOf(MapKeys.Scenery, [.. campus.Scenery.Select(Entry)])
            + "}";
    }

    private static string ListOf(string key, List<string> entries) =>
        entries.Count == 0 ? "" : $",\"{key}\":[\n{string.Join(",\n", entries)}\n]";

    private static JsonObject Origin(MapFrame frame)
    {
        var origin = new JsonObject
        {
            [MapKeys.Latitude] = frame.LatitudeDeg,
            [MapKeys.Longitude] = frame.LongitudeDeg,
            [MapKeys.Yaw] = frame.YawDeg,
        };
        if (frame.Grid is not null)
        {
            origin[MapKeys.Grid] = frame.Grid.Name;
        }

        return origin;
    }

    private static string Entry(Place place) => MapJson.Spell(new JsonObject
    {
        [MapKeys.Name] = place.Name,
        [MapKeys.Node] = place.Node,
        [MapKeys.Kind] = place.Kind.ToString().ToLowerInvariant(),
        [MapKeys.At] = MapJson.Position(place.Position),
        [MapKeys.Walk] = Math.Round(place.WalkM),
        [MapKeys.OtherNames] =
            place.OtherNames.Count == 0 ? null : new JsonArray([.. place.OtherNames.Select(name => (JsonNode)name)]),
    });

    private static string Entry(SceneryArea area) => MapJson.Spell(new JsonObject
    {
        [MapKeys.Kind] = area.Kind.ToString().ToLowerInvariant(),
        [MapKeys.Rings] = new JsonArray([.. area.Rings.Select(MapJson.Positions)]),
    });
}
