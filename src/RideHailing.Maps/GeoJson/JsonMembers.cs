using System.Text.Json;

namespace RideHailing.Maps.GeoJson;

/// <summary>Reads JSON as people and GIS programs write it: keys in any letter case, and null for absent.</summary>
internal static class JsonMembers
{
    public static JsonElement? Member(this JsonElement element, string key) =>
        element.Members()
            .Where(member => member.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
            .Select(member => (JsonElement?)member.Value)
            .LastOrDefault(value => value?.ValueKind != JsonValueKind.Null);

    public static IEnumerable<JsonProperty> Members(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Object ? element.EnumerateObject() : [];

    /// <summary>A finite number, whether or not it is in quotes.</summary>
    public static double? Number(this JsonElement element) =>
        element.ValueKind is JsonValueKind.Number or JsonValueKind.String
        && double.TryParse(element.ToString(), System.Globalization.NumberStyles.Float, null, out var number)
        && double.IsFinite(number)
            ? number
            : null;
}
