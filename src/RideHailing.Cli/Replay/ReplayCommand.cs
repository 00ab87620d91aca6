using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Nodes.Replay;
using RideHailing.Reports;

namespace RideHailing.Cli.Replay;

internal sealed class ReplayCommand : ICommandSource
{
    private readonly Argument<string[]> bags = new("BAG")
    {
        Description = "A ROS 2 bag, or a CSV file of tracks. Each is one shuttle.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly MapOption map = new();
    private readonly SettingsOptions settings = new();
    private readonly Option<bool> json = new("--json") { Description = "Print JSON instead of tables." };

    private readonly Option<string> csv = new("--csv")
    {
        Description = "Also write the flow on each link to a CSV file.",
        HelpName = "FILE",
    };

    private readonly Option<string> report = new("--report")
    {
        Description = "Also draw the flows on the campus, in DIR/index.html or in a file that ends in .html.",
        HelpName = "DIR",
    };

    private readonly Option<string> store = new("--store")
    {
        Description = "Also merge the evidence into a node's store, new or not, to seed its fleet.",
        HelpName = "FILE",
    };

    private readonly List<string> sources = [];
    private readonly List<string> warnings = [];

    public Command Create()
    {
        var command = new Command("replay", "Count the walkers in recordings, and show the goals the fleet would get.")
        {
            bags, map, json, csv, report, store,
        };
        settings.AddTo(command);
        command.RefuseOptionsAs(bags);
        command.SetStoppableAction(Run);
        return command;
    }

    private void Run(ParseResult parsed, CancellationToken stop)
    {
        var result = Replay(parsed, stop);
        if (parsed.GetValue(json))
        {
            ReplayOutput.PrintJson(result);
        }
        else
        {
            ReplayOutput.PrintTables(result);
        }

        var files = new List<(string Path, string Text)>();
        if (parsed.GetValue(csv) is { } table)
        {
            files.Add((table, ReplayOutput.Csv(result)));
        }

        if (parsed.GetValue(report) is { } place)
        {
            var isPage = place.EndsWith(".html", StringComparison.OrdinalIgnoreCase);
            var page = isPage ? place : Path.Combine(place, "index.html");
            files.Add((page, ReplayReport.Html(result, sources, warnings)));
        }

        List<string> inputs = [.. parsed.GetRequiredValue(bags), parsed.GetRequiredValue(map)];
        if (parsed.GetValue(store) is { } seeded)
        {
            StoreSeeder.Seed(seeded, result.Campus, result.Pages);
            inputs.Add(seeded);
        }

        OutputFile.WriteAll(files, inputs);
        files.ForEach(file => Console.Error.WriteLine($"Wrote {file.Path}"));
    }

    private ReplayResult Replay(ParseResult parsed, CancellationToken stop)
    {
        var file = map.ReadFile(parsed);
        using var replay = new FleetReplay(file.Campus, settings.Read<ReplaySettings>(parsed), Warn)
        {
            Earth = file.Header.Frame,
            Inform = Inform,
        };
        foreach (var path in parsed.GetRequiredValue(bags))
        {
            var shuttle = replay.Add(path, stop);
            Inform($"{shuttle.Agent.Fleet.Self.Name}: {shuttle.Source}");
        }

        using var progress = new ProgressLine("Replaying");
        return replay.Run(progress, stop);
    }

    private void Inform(string message)
    {
        sources.Add(message);
        Console.Error.WriteLine(message);
    }

    private void Warn(string message)
    {
        warnings.Add(message);
        Terminal.Warn(message);
    }
}
