using System.Text.Json.Nodes;
using RideHailing.Core.Campus;

namespace RideHailing.Maps.GeoJson;

/// <summary>Writes a campus as Nav2 route-graph GeoJSON, a feature a line, with positions to the centimetre.</summary>
internal static class RouteGraphWriter
{
    public static string ToText(CampusGraph campus, MapFrame? frame, string? attribution) =>
        Spell(campus, new MapHeader { Frame = frame }, attribution ?? campus.Credit);

    public static string ToText(CampusGraph campus, MapHeader header) => Spell(campus, header, campus.Credit);

    private static string Spell(CampusGraph campus, MapHeader header, string? attribution)
    {
        // Nav2 wants ids that are unique across nodes and edges.
        var firstLinkId = campus.Nodes[^1].MapId + 1L;
        var features = campus.Nodes.Select(NodeFeature)
            .Concat(campus.Links.Select(link => LinkFeature(link, firstLinkId + link.Id.Index)));
        return $"{{\"type\":\"FeatureCollection\",\"{MapKeys.Header}\":"
            + HeaderWriter.ToText(campus, header, attribution)
            + $",\"features\":[\n{string.Join(",\n", features)}\n]}}\n";
    }

    private static string NodeFeature(Node node)
    {
        var metadata = new JsonObject();
        if (node.Name is not null)
        {
            metadata[MapKeys.Name] = node.Name;
        }

        if (!node.MayWait)
        {
            metadata[MapKeys.MayWait] = false;
        }

        if (node.TurningPlace)
        {
            metadata[MapKeys.TurningPlace] = true;
        }

        if (node.IsDepot)
        {
            metadata[MapKeys.Depot] = true;
        }

        if (node.Chargers > 0)
        {
            metadata[MapKeys.Chargers] = node.Chargers;
        }

        var properties = new JsonObject { ["id"] = node.MapId, ["frame"] = "map" };
        return Feature(properties, metadata, "Point", MapJson.Position(node.Position));
    }

    private static string LinkFeature(Link link, long id)
    {
        var metadata = new JsonObject { [MapKeys.Width] = MapJson.Real(link.Spec.WidthM) };
        if (link.Drivable)
        {
            metadata[MapKeys.Speed] = MapJson.Real(link.Spec.SpeedMps);
        }

        if (link.Spec.Access != LinkAccess.Both)
        {
            metadata[MapKeys.Access] = link.Spec.Access.ToString().ToLowerInvariant();
        }

        if (link.Spec.Street is { } street)
        {
            metadata[MapKeys.Street] = street;
        }

        if (link.Spec.NoTurnTo.Count > 0)
        {
            metadata[MapKeys.NoTurnTo] = new JsonArray([.. link.Spec.NoTurnTo.Select(node => (JsonNode)node)]);
        }

        var properties = new JsonObject { ["id"] = id, ["startid"] = link.Spec.From, ["endid"] = link.Spec.To };
        var line = MapJson.Positions(link.Path.Points);
        return Feature(properties, metadata, "MultiLineString", new JsonArray(line));
    }

    private static string Feature(JsonObject properties, JsonObject metadata, string shape, JsonNode coordinates)
    {
        if (metadata.Count > 0)
        {
            properties["metadata"] = metadata;
        }

        var geometry = new JsonObject { ["type"] = shape, ["coordinates"] = coordinates };
        return MapJson.Spell(
            new JsonObject { ["type"] = "Feature", ["properties"] = properties, ["geometry"] = geometry });
    }
}
