using RideHailing.Core.Campus;

namespace RideHailing.Reports.Pictures;

/// <summary>Draws what people know a campus by: its buildings, water and green, and the names of its places.</summary>
internal sealed class Backdrop(CampusGraph campus, SvgCanvas canvas, Viewport view)
{
    private const int LongestLabel = 28;
    private const double LabelPx = 10;

    private static readonly Dictionary<SceneryKind, string> Colours = new()
    {
        [SceneryKind.Green] = "#e2efd9",
        [SceneryKind.Water] = "#c9e2f2",
        [SceneryKind.Building] = "#dcd7d0",
    };

    public void DrawScenery() => canvas.Clipped(view.HeightPx - (Viewport.MarginPx / 2), () =>
    {
        foreach (var area in campus.Scenery)
        {
            canvas.Area(area.Rings.Select(ring => ring.Select(view.ToPixels)), Colours[area.Kind]);
        }
    });

    /// <summary>Writes the names for which there is room, those of buildings first.</summary>
    public void DrawNames()
    {
        var written = new List<(Point At, double HalfPx)>();
        foreach (var place in campus.Places.Where(each => each.Kind is PlaceKind.Building or PlaceKind.Amenity)
            .OrderBy(each => each.Kind))
        {
            var letters = place.Name.EnumerateRunes().ToList();
            var text = letters.Count > LongestLabel ? $"{string.Concat(letters[..(LongestLabel - 1)])}…" : place.Name;
            var at = view.ToPixels(place.Position);
            var halfPx = 0.27 * LabelPx * text.Length;
            var isInside = at.X > halfPx && at.X < Viewport.WidthPx - halfPx
                && at.Y > LabelPx && at.Y < view.HeightPx - Viewport.MarginPx;
            if (isInside && !written.Exists(other =>
                Math.Abs(other.At.X - at.X) < other.HalfPx + halfPx + 16 && Math.Abs(other.At.Y - at.Y) < 3 * LabelPx))
            {
                written.Add((at, halfPx));
                canvas.Label(at, text, LabelPx);
            }
        }
    }

    public void Explain(Legend legend)
    {
        foreach (var kind in campus.Scenery.Select(area => area.Kind).Distinct().OrderDescending())
        {
            legend.Line(kind.ToString(), Colours[kind], 12);
        }
    }
}
