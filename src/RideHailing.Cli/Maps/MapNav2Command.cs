using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Core.Campus;
using RideHailing.Core.Fleet;
using RideHailing.Maps.Nav2;

namespace RideHailing.Cli.Maps;

internal sealed class MapNav2Command : Command
{
    private readonly Argument<string> file = new("FILE") { Description = "Nav2 route-graph GeoJSON in metres." };

    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The folder for map, keepout and speed, each a .pgm with its .yaml.",
        HelpName = "FOLDER",
        Required = true,
    };

    private readonly Option<double> width = Number("--street-width", "From kerb to kerb, in metres.", 8);
    private readonly Option<double> resolution = Number("--resolution", "The side of a cell, in metres.", 0.25);
    private readonly Option<double> topSpeed = Number("--top-speed", "The controller's full speed, in m/s.", 4);
    private readonly SettingsOptions settings = new();

    public MapNav2Command()
        : base("nav2", "Draw the occupancy grid and the masks that Nav2 needs.")
    {
        Add(file);
        Add(output);
        Add(width);
        Add(resolution);
        Add(topSpeed);
        settings.AddTo(this);
        SetAction(Run);
    }

    private static Option<double> Number(string name, string description, double usual) =>
        new(name) { Description = description, HelpName = "N", DefaultValueFactory = _ => usual };

    private static double Within(ParseResult parsed, Option<double> option, double least, double most) =>
        parsed.GetValue(option) is var value && value >= least && value <= most
            ? value
            : throw new InvalidDataException($"{option.Name} must be from {least} to {most}.");

    private void Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(output);
        if (folder.Length == 0 || File.Exists(folder))
        {
            throw new InvalidDataException($"Cannot write into \"{folder}\": name a folder.");
        }

        var path = parsed.GetRequiredValue(file);
        var campus = MapOption.Load(path);
        if (!campus.Links.Any(link => link.Drivable))
        {
            throw new InvalidDataException($"{path}: shuttles may drive no link, so there is no street to draw.");
        }

        var vehicle = settings.Read<FleetSettings>(parsed).Vehicle;
        var widthM = Within(parsed, width, 2, 50);
        var grids = new StreetGrids(campus, vehicle, widthM, Math.Round(Within(parsed, resolution, 0.01, 2), 4));
        var files = grids.Files(Within(parsed, topSpeed, 0.1, 40))
            .Select(each => (Path: Path.Combine(folder, each.Name), each.Bytes)).ToList();
        if (files.Find(each => File.Exists(each.Path) && !File.ReadAllBytes(each.Path).SequenceEqual(each.Bytes)).Path
            is { } taken)
        {
            throw new InvalidDataException($"{taken} exists, and would be lost. Remove it, or name another folder.");
        }

        Directory.CreateDirectory(folder);
        files.ForEach(each => File.WriteAllBytes(each.Path, each.Bytes));
        if (new TurnCosts(campus, vehicle).Coverage.Warning(campus) is { } loss)
        {
            Terminal.Warn(loss);
        }

        Console.WriteLine($"Wrote {string.Join(", ", files.Select(each => each.Path))}.");
        Console.WriteLine(
            $"The kerbs are assumed, not surveyed: streets of up to {widthM} m, rounded corners, and "
            + $"{grids.TurningCircles} turning circles at dead ends and marked places.");
    }
}
