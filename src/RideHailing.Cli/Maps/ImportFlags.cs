using System.CommandLine;
using System.Globalization;
using RideHailing.Maps;
using RideHailing.Maps.Frames;
using RideHailing.Maps.Import;
using RideHailing.Maps.Tags;

namespace RideHailing.Cli.Maps;

/// <summary>The options of <c>map import</c> that shape the map, as against those that name files.</summary>
internal sealed class ImportFlags
{
    private static readonly ImportOptions Defaults = new();

    private readonly Option<string> frame = Text("--frame", "KIND", $"The map frame: {MapGrid.Forms}.");

    private readonly Option<string> origin = Text(
        "--origin", "LAT,LON", "Where the map frame's origin is. By default, amid the ways.");

    private readonly Option<string> yaw = Text(
        "--yaw", "DEGREES", "How far the map frame's x axis is turned anticlockwise from east.");

    private readonly Option<string> crs = Text(
        "--crs", "EPSG:CODE", "The coordinate system of GeoJSON that names none, or the wrong one.");

    private readonly Option<string> radius = Text("--radius", "METRES", "Keep only what lies this near the origin.");

    private readonly Option<bool> ignoreBounds = new("--ignore-bounds")
    {
        Description = "Keep the ways that run on beyond the extract's bounds.",
    };

    private readonly Option<string> merge = Text(
        "--merge", "METRES", $"Junctions nearer than this become one node. By default, {Defaults.MergeM}.");

    private readonly Option<bool> drivePaths = new("--drive-paths")
    {
        Description = "Let shuttles drive on footpaths, though never on steps.",
    };

    private readonly Option<string> height = Size("height", "METRES", Defaults.Vehicle.HeightM);
    private readonly Option<string> width = Size("width", "METRES", Defaults.Vehicle.WidthM);
    private readonly Option<string> length = Size("length", "METRES", Defaults.Vehicle.LengthM);
    private readonly Option<string> weight = Size("weight", "TONNES", Defaults.Vehicle.WeightT);

    public IEnumerable<Option> All =>
        [frame, origin, yaw, crs, radius, ignoreBounds, merge, drivePaths, height, width, length, weight];

    public static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    /// <exception cref="InvalidDataException">A value is out of its range.</exception>
    public ImportOptions Read(ParseResult parsed) => new()
    {
        Frame = parsed.GetValue(frame),
        Origin = parsed.GetValue(origin) is { } text ? Origin(text) : null,
        YawDeg = Number(parsed, yaw, -360, 360),
        Crs = parsed.GetValue(crs),
        RadiusM = Number(parsed, radius, 1, MapFrame.ReachM) ?? Defaults.RadiusM,
        IgnoreBounds = parsed.GetValue(ignoreBounds),
        MergeM = Number(parsed, merge, 0, 100) ?? Defaults.MergeM,
        DrivePaths = parsed.GetValue(drivePaths),
        Vehicle = new VehicleSize
        {
            HeightM = Number(parsed, height, 0.1, 5) ?? Defaults.Vehicle.HeightM,
            WidthM = Number(parsed, width, 0.1, 4) ?? Defaults.Vehicle.WidthM,
            LengthM = Number(parsed, length, 0.1, 30) ?? Defaults.Vehicle.LengthM,
            WeightT = Number(parsed, weight, 0.01, 50) ?? Defaults.Vehicle.WeightT,
        },
    };

    private static Option<string> Size(string what, string unit, double usual) =>
        Text($"--vehicle-{what}", unit, $"The shuttles' {what}, for roads that limit it. By default, {usual}.");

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
}
