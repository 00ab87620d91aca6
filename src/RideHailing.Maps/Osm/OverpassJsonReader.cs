using System.Text.Json;
using RideHailing.Core.Campus;
using RideHailing.Maps.GeoJson;

namespace RideHailing.Maps.Osm;

/// <summary>Reads the JSON of Overpass and of OpenStreetMap's own API.</summary>
internal static class OverpassJsonReader
{
    public static bool Reads(JsonElement root) => root.Member("elements") is { ValueKind: JsonValueKind.Array };

    public static OsmFileNotes Read(JsonElement root, OsmExtract extract)
    {
        foreach (var json in Items(root, "elements"))
        {
            var type = json.Member("type")?.ToString() ?? "";
            var element = new OsmElement(extract, type, Id(json.Member("id")) ?? extract.MakeUpId())
            {
                Position = Position(json.Member("center") ?? json),
            };
            foreach (var tag in json.Member("tags")?.Members() ?? [])
            {
                element.AddTag(tag.Name, tag.Value.ToString());
            }

            AddNodes(json, element);
            foreach (var member in Items(json, "members"))
            {
                var role = member.Member("role")?.ToString();
                element.AddMember(member.Member("type")?.ToString(), Id(member.Member("ref")), role, Position(member));
                AddNodes(member, element);
            }

            element.End();
        }

        double? Side(string key) => root.Member("bounds")?.Member(key)?.Number();
        var bounds = GeoBox.Of(Side("minlon"), Side("minlat"), Side("maxlon"), Side("maxlat"));
        return new OsmFileNotes(bounds, root.Member("remark")?.ToString());
    }

    private static void AddNodes(JsonElement json, OsmElement element)
    {
        var ids = Items(json, "nodes").Select(node => Id(node)).ToList();
        var positions = Items(json, "geometry").Select(Position).ToList();
        for (var i = 0; i < Math.Max(ids.Count, positions.Count); i++)
        {
            element.AddNode(ids.ElementAtOrDefault(i), positions.ElementAtOrDefault(i));
        }
    }

    private static List<JsonElement> Items(JsonElement json, string key) =>
        json.Member(key) is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray()] : [];

    private static long? Id(JsonElement? json) => json?.Number() is { } id && double.IsInteger(id) ? (long)id : null;

    private static Point? Position(JsonElement json) =>
        json.Member("lon")?.Number() is { } east && json.Member("lat")?.Number() is { } north ? new(east, north) : null;
}
