using RideHailing.Core.Campus;

namespace RideHailing.Dashboard.Drawing;

/// <summary>A place as the page lists and labels it.</summary>
internal sealed record PlaceView(string Name, PlaceKind Kind, double[] At, int Node, double WalkM)
{
    private const int MostMatches = 60;

    public static PlaceView Of(Place place) =>
        new(place.Name, place.Kind, CompactGeometry.Of(place.Position), place.Node, Math.Round(place.WalkM));

    /// <summary>The best first.</summary>
    public static PlaceView[] Matching(CampusGraph campus, string text) =>
        [.. campus.Search.Find(text).Take(MostMatches).Select(Of)];
}
