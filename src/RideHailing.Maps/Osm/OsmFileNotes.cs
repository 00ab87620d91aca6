namespace RideHailing.Maps.Osm;

/// <summary>What a file says of itself.</summary>
/// <param name="Bounds">The area that was asked for. Ways that cross its edge are in the file whole.</param>
/// <param name="Remark">What Overpass had to report, which is how it says that it gave up.</param>
internal sealed record OsmFileNotes(GeoBox? Bounds = null, string? Remark = null);
