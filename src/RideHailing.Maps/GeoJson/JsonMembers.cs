using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace RideHailing.Maps.GeoJson;

/// <summary>Reads JSON as people and GIS programs write it: keys in any letter case, and null for absent.</summary>
internal static class JsonMembers
{
    public static JsonElement? Member(this JsonElement element, string key)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        JsonElement? found = null;
        foreach (var member in element.EnumerateObject())
        {
            if (Ascii.EqualsIgnoreCase(JsonMarshal.GetRawUtf8PropertyName(member), key))
            {
                found = member.Value.ValueKind == JsonValueKind.Null ? null : member.Value;
            }
        }

        return found;
    }

    public static IEnumerable<JsonProperty> Members(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Object ? element.EnumerateObject() : [];

    /// <summary>A finite number, whether or not it is in quotes.</summary>
    public static double? Number(this JsonElement element) =>
        element.ValueKind is JsonValueKind.Number or JsonValueKind.String
        && double.TryParse(element.ToString(), NumberStyles.Float, null, out var number)
        && double.IsFinite(number)
            ? number
            : null;
}
