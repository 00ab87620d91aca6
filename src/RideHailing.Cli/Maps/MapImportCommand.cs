using System.CommandLine;
using System.Globalization;
using RideHailing.Maps;
using RideHailing.Maps.GeoJson;
using RideHailing.Maps.Import;
using RideHailing.Reports;
using RideHailing.Reports.Pictures;

namespace RideHailing.Cli.Maps;

internal sealed class MapImportCommand : Command
{
    private static readonly ImportOptions Defaults = new();

    private readonly Argument<string> source = new("OSM")
    {
        Description = "An .osm or .osm.pbf extract, or GeoJSON in longitude and latitude.",
    };

    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The map to write.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<string> origin = Text(
        "--origin", "LAT,LON", "Where the map frame's origin is. By default, amid the ways.");

    private readonly Option<string> yaw = Text(
        "--yaw", "DEGREES", "How far the map frame's x axis is turned anticlockwise from east.");

    private readonly Option<string> radius = Text("--radius", "METRES", "Keep only what lies this near the origin.");

    private readonly Option<string> merge = Text(
        "--merge", "METRES", $"Junctions nearer than this become one node. By default, {Defaults.MergeM}.");

    private readonly Option<bool> drivePaths = new("--drive-paths")
    {
        Description = "Let shuttles drive on footpaths, though never on steps.",
    };

    private readonly Option<string> picture = Text(
        "--picture", "SVG", "Where to draw the map. By default, the map's name with .svg added.");

    private readonly Option<string> nav2 = Text(
        "--nav2", "FILE", "Also write the shuttles' roads alone, with a node at each bend, for Nav2's route server.");

    public MapImportCommand()
        : base("import", "Make a map from OpenStreetMap data.")
    {
        Add(source);
        foreach (var option in new Option[] { output, origin, yaw, radius, merge, drivePaths, picture, nav2 })
        {
            Add(option);
        }

        SetAction(Run);
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static double? Number(string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, null, out var number) && number >= least && number <= most
            ? number
            : null;

    private static double? Number(ParseResult parsed, Option<string> option, double least, double most) =>
        parsed.GetValue(option) is not { } text
            ? null
            : Number(text, least, most) ?? throw new InvalidDataException(
                $"{option.Name} {text}: write a number from {least} to {most}, with a point for the decimals.");

    private static (double, double) Origin(string text) =>
        text.Split(',') is [var north, var east] && Number(north, -90, 90) is { } latitude
        && Number(east, -180, 180) is { } longitude
            ? (latitude, longitude)
            : throw new InvalidDataException($"--origin {text}: write latitude,longitude, as in 42.056,-87.675.");

    private static void Print(ImportedMap map)
    {
        map.Warnings.ToList().ForEach(Terminal.Warn);
        if (map.Changes.Count > 0)
        {
            var rows = map.Changes.OrderBy(change => change.What, StringComparer.Ordinal).Select(change => new[]
            {
                change.What, $"{change.Count}", change.LengthM > 0 ? $"{change.LengthM:F0}" : "",
            });
            Terminal.PrintTable(["Change", ">Count", ">Metres"], rows);
        }

        new MapSummary(map.Campus, map.Warnings).Print();
        var frame = map.Frame;
        Console.WriteLine(
            $"The map frame is --origin {frame.LatitudeDeg},{frame.LongitudeDeg} --yaw {frame.YawDeg}. "
            + "The shuttles must localise in the same frame.");
    }

    private void Run(ParseResult parsed)
    {
        var (path, mapPath) = (parsed.GetRequiredValue(source), parsed.GetRequiredValue(output));
        var map = Import(path, parsed);
        var text = RouteGraphWriter.ToText(map.Campus, map.Frame, map.Attribution);

        // What is drawn and checked is what other commands will read.
        map = map with { Campus = CampusFile.Parse(text, mapPath).Campus };
        var drawing = new CampusPicture(map.Campus) { Note = map.Attribution };
        List<(string Path, string Text)> files =
        [
            (mapPath, text),
            (parsed.GetValue(picture) ?? $"{mapPath}.svg", drawing.ToSvg()),
        ];
        if (parsed.GetValue(nav2) is { } nav2Path)
        {
            var roads = Nav2Graph.Of(map.ExactRoads());
            files.Add((nav2Path, RouteGraphWriter.ToText(roads, map.Frame, map.Attribution)));
        }

        OutputFile.WriteAll(files, inputs: [path]);
        Print(map);
        Console.WriteLine($"Wrote {string.Join(", ", files.Select(file => file.Path))}.");
    }

    private ImportedMap Import(string path, ParseResult parsed)
    {
        var options = new ImportOptions
        {
            Origin = parsed.GetValue(origin) is { } text ? Origin(text) : null,
            YawDeg = Number(parsed, yaw, -360, 360) ?? Defaults.YawDeg,
            RadiusM = Number(parsed, radius, 1, MapFrame.ReachM) ?? Defaults.RadiusM,
            MergeM = Number(parsed, merge, 0, 100) ?? Defaults.MergeM,
            DrivePaths = parsed.GetValue(drivePaths),
        };
        using var progress = new ProgressLine("Reading");
        return ImportedMap.From(path, options, progress);
    }
}
