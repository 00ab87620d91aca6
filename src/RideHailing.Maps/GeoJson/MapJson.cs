using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using RideHailing.Core.Campus;

namespace RideHailing.Maps.GeoJson;

/// <summary>How a map spells its values.</summary>
internal static class MapJson
{
    /// <summary>People edit these files, so names keep their own letters.</summary>
    private static readonly JsonSerializerOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>One line of text. The object loses its null members.</summary>
    public static string Spell(JsonObject members)
    {
        foreach (var absent in members.Where(member => member.Value is null).ToList())
        {
            members.Remove(absent.Key);
        }

        return members.ToJsonString(Readable);
    }

    public static JsonArray Position(Point point) => new(Real(point.X), Real(point.Y));

    public static JsonArray Positions(IEnumerable<Point> points) => new([.. points.Select(Position)]);

    /// <summary>Nav2 stores 4 as an integer and then fails to read it as a float, so there is always a point.</summary>
    public static JsonNode Real(double value) => JsonNode.Parse($"{Math.Round(value, 2) + 0.0:0.0#}")!;
}
