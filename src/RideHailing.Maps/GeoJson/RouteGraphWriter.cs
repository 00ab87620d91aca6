using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using RideHailing.Core.Campus;

namespace RideHailing.Maps.GeoJson;

/// <summary>Writes a campus as Nav2 route-graph GeoJSON, a feature a line, with positions to the centimetre.</summary>
internal static class RouteGraphWriter
{
    /// <summary>People edit these files, so names keep their own letters.</summary>
    private static readonly JsonSerializerOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string ToText(CampusGraph campus, MapFrame? frame, string? attribution)
    {
        var bansTurns = campus.Links.Any(link => link.Spec.NoTurnTo.Count > 0);
        var version = bansTurns ? MapKeys.BannedTurnsVersion : MapKeys.FirstVersion;
        var header = new JsonObject { [MapKeys.Version] = version };
        if (frame is not null)
        {
            header["origin"] = new JsonObject
            {
                ["latitude_deg"] = frame.LatitudeDeg,
                ["longitude_deg"] = frame.LongitudeDeg,
                ["yaw_deg"] = frame.YawDeg,
            };
        }

        if (attribution is not null)
        {
            header["attribution"] = attribution;
        }

        // Nav2 wants ids that are unique across nodes and edges.
        var firstLinkId = campus.Nodes[^1].MapId + 1L;
        var features = campus.Nodes.Select(NodeFeature)
            .Concat(campus.Links.Select(link => LinkFeature(link, firstLinkId + link.Id.Index)));
        return $"{{\"type\":\"FeatureCollection\",\"{MapKeys.Header}\":{header.ToJsonString(Readable)},\"features\":[\n"
            + string.Join(",\n", features) + "\n]}\n";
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

        var properties = new JsonObject { ["id"] = node.MapId, ["frame"] = "map" };
        return Feature(properties, metadata, "Point", Position(node.Position));
    }

    private static string LinkFeature(Link link, long id)
    {
        var metadata = new JsonObject { [MapKeys.Width] = Real(link.Spec.WidthM) };
        if (link.Drivable)
        {
            metadata[MapKeys.Speed] = Real(link.Spec.SpeedMps);
        }

        if (link.Spec.Access != LinkAccess.Both)
        {
            metadata[MapKeys.Access] = link.Spec.Access.ToString().ToLowerInvariant();
        }

        if (link.Spec.NoTurnTo.Count > 0)
        {
            metadata[MapKeys.NoTurnTo] = new JsonArray([.. link.Spec.NoTurnTo.Select(node => (JsonNode)node)]);
        }

        var properties = new JsonObject { ["id"] = id, ["startid"] = link.Spec.From, ["endid"] = link.Spec.To };
        var line = new JsonArray([.. link.Path.Points.Select(Position)]);
        return Feature(properties, metadata, "MultiLineString", new JsonArray(line));
    }

    private static string Feature(JsonObject properties, JsonObject metadata, string shape, JsonNode coordinates)
    {
        if (metadata.Count > 0)
        {
            properties["metadata"] = metadata;
        }

        var geometry = new JsonObject { ["type"] = shape, ["coordinates"] = coordinates };
        return new JsonObject { ["type"] = "Feature", ["properties"] = properties, ["geometry"] = geometry }
            .ToJsonString(Readable);
    }

    private static JsonArray Position(Point point) => new(Real(point.X), Real(point.Y));

    /// <summary>Nav2 stores 4 as an integer and then fails to read it as a float, so there is always a point.</summary>
    private static JsonNode Real(double value) => JsonNode.Parse($"{value:0.0#}")!;
}
