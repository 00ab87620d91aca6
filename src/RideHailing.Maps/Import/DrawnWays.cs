using RideHailing.Core.Campus;
using RideHailing.Maps.GeoJson;
using RideHailing.Maps.Osm;

namespace RideHailing.Maps.Import;

/// <summary>Reads GeoJSON lines as ways: they meet where they share a position, and properties are tags.</summary>
internal static class DrawnWays
{
    public static OsmExtract Of(FeatureCollection collection)
    {
        var extract = new OsmExtract();
        var ids = new Dictionary<Point, long>();
        long IdOf(Point degrees)
        {
            // Seven decimals, about a centimetre, is OpenStreetMap's own precision.
            var rounded = new Point(Math.Round(degrees.X, 7), Math.Round(degrees.Y, 7));
            ids.TryAdd(rounded, ids.Count);
            extract.Places[ids[rounded]] = rounded;
            return ids[rounded];
        }

        // Where some lines have a highway tag, the rest are fences and streams; where none has, all are roads.
        var lines = collection.Features.Where(feature => feature.IsLine).ToList();
        (string, string)[] assumed =
            lines.Exists(line => line.Own("highway") is not null) ? [] : [("highway", "service")];
        foreach (var line in lines)
        {
            var stated = line.Properties.Members().Select(tag => (tag.Name, $"{tag.Value}"));
            var tags = new OsmTags([.. assumed, .. stated]);
            foreach (var part in tags["highway"] is null ? [] : line.Parts)
            {
                extract.Ways[extract.Ways.Count] = ([.. part.Select(IdOf)], tags);
            }
        }

        return extract;
    }
}
