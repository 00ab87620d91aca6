using System.CommandLine;
using RideHailing.Maps;
using RideHailing.Maps.Edits;
using RideHailing.Maps.GeoJson;
using RideHailing.Maps.Import;
using RideHailing.Reports;
using RideHailing.Reports.Pictures;

namespace RideHailing.Cli.Maps;

internal sealed class MapImportCommand : Command
{
    private readonly Argument<string[]> sources = new("FILE")
    {
        Description = "OpenStreetMap XML or PBF, Overpass JSON, GeoJSON, GTFS stops.txt or a CSV of places. "
            + "Several make one map.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The map to write. If it exists, its frame, node ids and edits file carry on.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly ImportFlags flags = new();

    private readonly Option<string> edits = ImportFlags.Text(
        "--edits", "YAML", "Your own stops, names, closures, depot and chargers.");

    private readonly Option<string> previous = ImportFlags.Text(
        "--previous", "FILE", "The map to carry on from, if it is not the one that is written over.");

    private readonly Option<bool> fresh = new("--fresh") { Description = "Carry nothing on from an earlier map." };

    private readonly Option<string> picture = ImportFlags.Text(
        "--picture", "SVG", "Where to draw the map. By default, the map's name with .svg added.");

    private readonly Option<string> nav2 = ImportFlags.Text(
        "--nav2", "FILE", "Also write the shuttles' roads alone, with a node at each bend, for Nav2's route server.");

    public MapImportCommand()
        : base("import", "Make a map from OpenStreetMap or GIS data.")
    {
        Add(sources);
        foreach (var option in (Option[])[output, .. flags.All, edits, previous, fresh, picture, nav2])
        {
            Add(option);
        }

        this.RefuseOptionsAs(sources);
        SetAction(Run);
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;

    private static void Print(ImportedMap map, ImportOptions options)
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
        Console.WriteLine($"The roads are those for a shuttle {options.Vehicle}.");
        Console.WriteLine($"The map frame is {map.Frame.Options}. The shuttles must localise in the same frame.");
    }

    private void Run(ParseResult parsed)
    {
        var paths = parsed.GetRequiredValue(sources);
        var mapPath = parsed.GetRequiredValue(output);
        var earlierPath = parsed.GetValue(previous) ?? mapPath;
        var options = flags.Read(parsed) with { Earlier = Earlier(parsed, earlierPath, paths) };
        var editsPath = parsed.GetValue(edits) ?? EditsOf(options.Earlier, earlierPath);
        var map = Import(paths, editsPath is null ? options : options with { Edits = EditsFile.Read(editsPath) });
        var text = RouteGraphWriter.ToText(map.Campus, new MapHeader
        {
            Frame = map.Frame,
            NextNodeId = map.NextNodeId,
            Edits = editsPath is null ? null : Path.GetRelativePath(FolderOf(mapPath), editsPath),
        });

        // What is drawn and checked is what other commands will read.
        map = map with { Campus = CampusFile.Parse(text, mapPath).Campus };
        List<(string Path, string Text)> files =
        [
            (mapPath, text),
            (parsed.GetValue(picture) ?? $"{mapPath}.svg", new CampusPicture(map.Campus).ToSvg()),
        ];
        if (parsed.GetValue(nav2) is { } nav2Path)
        {
            var roads = Nav2Graph.Of(map.ExactRoads());
            files.Add((nav2Path, RouteGraphWriter.ToText(roads, map.Frame, map.Campus.Credit)));
            if (map.Campus.Links.Any(link => link.Spec.NoTurnTo.Count > 0))
            {
                map = map with { Warnings = [.. map.Warnings, $"{nav2Path}: Nav2's graphs cannot hold banned turns."] };
            }
        }

        OutputFile.WriteAll(files, inputs: editsPath is null ? paths : [.. paths, editsPath]);
        Print(map, options);
        if (map.Earlier is not null)
        {
            Console.WriteLine($"Carried on from {earlierPath}. Add --fresh to start anew.");
        }

        Console.WriteLine(
            (editsPath is null ? "" : $"Applied {editsPath}. ")
            + $"Wrote {string.Join(", ", files.Select(file => file.Path))}.");
    }

    private static ImportedMap Import(string[] paths, ImportOptions options)
    {
        using var progress = new ProgressLine("Reading");
        return ImportedMap.From(paths, options, progress);
    }

    /// <summary>To forget the flag must not quietly reopen the roads that an operator closed.</summary>
    private static string? EditsOf(CampusFile? earlier, string earlierPath)
    {
        if (earlier?.Header.Edits is not { } relative)
        {
            return null;
        }

        var path = Path.Combine(Path.GetDirectoryName(earlierPath) ?? "", relative);
        return File.Exists(path) ? path : throw new InvalidDataException(
            $"{earlierPath}: it was made with the edits in {Spelling.Excerpt(relative)}, which is gone. Give --edits, "
            + "or add --fresh.");
    }

    private CampusFile? Earlier(ParseResult parsed, string path, string[] inputs)
    {
        var isNamed = parsed.GetValue(previous) is not null;
        if (parsed.GetValue(fresh))
        {
            return isNamed ? throw new InvalidDataException("Give --previous or --fresh, but not both.") : null;
        }

        try
        {
            // A pipe or a device has no length, and is never read.
            return isNamed || (File.Exists(path) && new FileInfo(path).Length > 0 && !inputs.Contains(path))
                ? CampusFile.Read(path)
                : null;
        }
        catch (InvalidDataException error) when (!isNamed)
        {
            Terminal.Warn($"Nothing carries on from the file that is written over. {error.Message}");
            return null;
        }
    }
}
