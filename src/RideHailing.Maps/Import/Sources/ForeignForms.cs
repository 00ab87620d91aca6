using System.Text.RegularExpressions;

namespace RideHailing.Maps.Import.Sources;

/// <summary>Names the kinds of map file that are not read, and says how to get one that is.</summary>
internal static partial class ForeignForms
{
    private const string ByGdal = "Convert it, as with `ogr2ogr -t_srs EPSG:4326 campus.geojson FILE`";
    private const string ByOsmium = "Convert it, as with `osmium cat FILE -o campus.osm.pbf`";
    private const string FromOsm = "Import the same area from OpenStreetMap";

    /// <summary>A sentence without its full stop, or null if the file may be one that we read.</summary>
    /// <param name="bytes">The start of the file.</param>
    /// <param name="text">The same, decoded, from its first character that is not a space.</param>
    public static string? ProblemWith(ReadOnlySpan<byte> bytes, string text) =>
        (OfBytes(bytes) ?? OfText(text)) is var (form, mend) ? $"this is {form}, which is not read. {mend}" : null;

    private static (string, string)? OfBytes(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0x1F, 0x8B, ..] => ("a gzip archive", "Unpack it first"),
        _ when bytes.StartsWith("BZh"u8) => ("a bzip2 archive", "Unpack it first"),
        [0xFD, 0x37, 0x7A, 0x58, ..] => ("an xz archive", "Unpack it first"),
        [0x50, 0x4B, 3, 4, ..] => (
            "a zip archive, such as a GTFS feed or a workbook", "Take stops.txt out of it, or save the sheet as CSV"),
        [0, 0, 0x27, 0x0A, ..] => ("an Esri shapefile", ByGdal),
        _ when bytes.StartsWith("SQLite format 3"u8) => ("a GeoPackage or another SQLite database", ByGdal),
        _ when bytes.StartsWith("fgb"u8) => ("FlatGeobuf", ByGdal),
        _ when bytes.StartsWith("PAR1"u8) => ("Parquet", ByGdal),
        [0xFF, 0xE0, 4, ..] => ("OpenStreetMap data in the o5m form", ByOsmium),
        [0x1E, ..] => ("a GeoJSON text sequence", ByGdal),
        _ => null,
    };

    private static (string, string)? OfText(string text) => RootElement().Match(text).Groups[1].Value switch
    {
        "kml" => ("KML", ByGdal),
        "gpx" => ("GPX", ByGdal),
        "FeatureCollection" => ("GML", ByGdal),
        "graphml" => ("GraphML", "Save OSMnx's edges as GeoJSON instead"),
        "OpenDRIVE" => ("an OpenDRIVE map", FromOsm),
        "net" => ("a SUMO network", FromOsm),
        "qgis" => ("a QGIS project", "Export its layers as GeoJSON"),
        "osmChange" => ("a list of changes to OpenStreetMap (osmChange)", "Apply it with `osmium apply-changes`"),
        "html" or "HTML" => ("a web page, such as Overpass sends with an error", "Read it, and download again"),
        _ when text.StartsWith('{') && TopoJson().IsMatch(text) => ("TopoJSON", ByGdal),
        _ when text.StartsWith('{') && text.Contains("\"esriGeometry", StringComparison.Ordinal) =>
            ("Esri JSON", ByGdal),
        _ when text.StartsWith("@id", StringComparison.Ordinal) && PlaceTable.Find(text) is null =>
            ("Overpass CSV with no name, @lat and @lon", "For roads, ask Overpass for [out:xml] or [out:json]"),
        _ when Opl().IsMatch(text) => ("OpenStreetMap data in the OPL form", ByOsmium),
        _ when Dxf().IsMatch(text) => ("a DXF drawing", ByGdal),
        _ when OccupancyGrid().IsMatch(text) => ("an occupancy grid of Nav2's", FromOsm),
        _ => null,
    };

    [GeneratedRegex(@"^(?:<[?!][^>]*>\s*)*<(?:\w+:)?(\w+)")]
    private static partial Regex RootElement();

    [GeneratedRegex("""\"type"\s*:\s*"Topology""")]
    private static partial Regex TopoJson();

    [GeneratedRegex(@"^[nwr]-?[0-9]+ [vTxN]")]
    private static partial Regex Opl();

    [GeneratedRegex(@"^0\s+SECTION\s")]
    private static partial Regex Dxf();

    [GeneratedRegex(@"^P[25]\s|\A(.*\n)*occupied_thresh:")]
    private static partial Regex OccupancyGrid();
}
