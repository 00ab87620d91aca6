using System.Text.Json;
using RideHailing.Core.Campus;
using RideHailing.Maps.Frames;

namespace RideHailing.Maps.GeoJson;

/// <summary>Reads what a map holds beside its nodes and links. A damaged entry is skipped, with a warning.</summary>
/// <param name="header">The map's "ride_hailing" object.</param>
/// <param name="warn">Takes a problem, as a sentence without its full stop.</param>
internal sealed class HeaderReader(JsonElement header, Action<string> warn)
{
    public string? Credit => Text(header.Member(MapKeys.Attribution));

    public MapHeader Header() => new()
    {
        Frame = Frame(),
        Edits = Text(header.Member(MapKeys.Edits)),
        NextNodeId = Id(header.Member(MapKeys.NextNodeId)),
    };

    public List<Place> Places(IReadOnlyDictionary<int, Node> nodes)
    {
        var places = new List<Place>();
        foreach (var (index, item) in Items(header.Member(MapKeys.Places)).Index())
        {
            if (Text(item.Member(MapKeys.Name)) is not { } name
                || Id(item.Member(MapKeys.Node)) is not { } id
                || !nodes.TryGetValue(id, out var node))
            {
                warn($"place {index + 1} is skipped. It needs a \"name\", and a \"node\" that is the id of a Point");
                continue;
            }

            var position = Position(item.Member(MapKeys.At)) ?? node.Position;
            places.Add(new Place(name, position, id)
            {
                Kind = Kind<PlaceKind>(item) ?? PlaceKind.Amenity,
                OtherNames = [.. Items(item.Member(MapKeys.OtherNames)).Select(each => Text(each)).OfType<string>()],
                WalkM = Math.Max(0, item.Member(MapKeys.Walk)?.Number() ?? position.DistanceTo(node.Position)),
            });
        }

        return places;
    }

    public List<SceneryArea> Scenery()
    {
        var areas = new List<SceneryArea>();
        foreach (var (index, item) in Items(header.Member(MapKeys.Scenery)).Index())
        {
            var rings = Items(item.Member(MapKeys.Rings))
                .Select(ring => Items(ring).Select(corner => Position(corner)).ToList()).ToList();
            if (Kind<SceneryKind>(item) is { } kind && rings.Count > 0
                && rings.TrueForAll(ring => ring.Count >= 3 && !ring.Contains(null)))
            {
                areas.Add(new SceneryArea(kind, [.. rings.Select(ring => ring.ConvertAll(corner => corner!.Value))]));
            }
            else
            {
                warn($"scenery {index + 1} is skipped. It needs a \"kind\" and \"rings\" of three positions or more");
            }
        }

        return areas;
    }

    private static List<JsonElement> Items(JsonElement? list) =>
        list is { ValueKind: JsonValueKind.Array } items ? [.. items.EnumerateArray()] : [];

    private static string? Text(JsonElement? value) =>
        value is { ValueKind: JsonValueKind.String or JsonValueKind.Number } scalar
        && scalar.ToString().Trim() is { Length: > 0 } text
            ? text
            : null;

    private static int? Id(JsonElement? value) =>
        value?.Number() is { } id and >= 0 and <= int.MaxValue && double.IsInteger(id) ? (int)id : null;

    private static Point? Position(JsonElement? value) =>
        Items(value) is [var first, var second] && first.Number() is { } x && second.Number() is { } y
        && Math.Max(Math.Abs(x), Math.Abs(y)) <= RouteGraphReader.FarthestM
            ? new Point(x, y)
            : null;

    private static T? Kind<T>(JsonElement item)
        where T : struct, Enum =>
        Enum.TryParse<T>(Text(item.Member(MapKeys.Kind)), ignoreCase: true, out var kind) && Enum.IsDefined(kind)
            ? kind
            : null;

    private MapFrame? Frame()
    {
        var origin = header.Member(MapKeys.Origin);
        var grid = Text(origin?.Member(MapKeys.Grid));
        if (origin?.Member(MapKeys.Latitude)?.Number() is not { } latitude
            || origin?.Member(MapKeys.Longitude)?.Number() is not { } longitude
            || !MapFrame.IsOnEarth(new Point(longitude, latitude)))
        {
            return null;
        }

        var frame = new MapFrame(latitude, longitude, origin?.Member(MapKeys.Yaw)?.Number() ?? 0);
        return grid is null ? frame
            : MapGrid.Parse(grid, frame.Origin) is { } parsed ? frame with { Grid = parsed }
            : null;
    }
}
