using System.CommandLine;
using RideHailing.Maps;
using RideHailing.Reports;
using RideHailing.Reports.Pictures;

namespace RideHailing.Cli.Maps;

internal sealed class MapCheckCommand : Command
{
    private readonly Argument<string> file = new("FILE") { Description = "Nav2 route-graph GeoJSON in metres." };
    private readonly Option<bool> json = new("--json") { Description = "Print the result as JSON." };
    private readonly Option<string> picture = new("--picture") { Description = "Draw the map.", HelpName = "SVG" };

    public MapCheckCommand()
        : base("check", "Say what a map holds, what is wrong with it, and how to mend that.")
    {
        Add(file);
        Add(json);
        Add(picture);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(file);
        var (campus, warnings) = CampusFile.Read(path);
        if (parsed.GetValue(picture) is { } picturePath)
        {
            OutputFile.WriteAll([(picturePath, new CampusPicture(campus).ToSvg())], inputs: [path]);
        }

        warnings.ToList().ForEach(Terminal.Warn);
        var summary = new MapSummary(campus, warnings);
        if (parsed.GetValue(json))
        {
            Terminal.PrintJson(summary);
        }
        else
        {
            summary.Print();
        }
    }
}
