using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Nodes.Replay;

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

    public Command Create()
    {
        var command = new Command("replay", "Count the walkers in recordings, and show the goals the fleet would get.")
        {
            bags, map, json, csv,
        };
        settings.AddTo(command);
        command.SetAction((parsed, stop) =>
        {
            Run(parsed, stop);
            return Task.CompletedTask;
        });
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

        if (parsed.GetValue(csv) is { } file)
        {
            File.WriteAllText(file, ReplayOutput.Csv(result));
        }
    }

    private ReplayResult Replay(ParseResult parsed, CancellationToken stop)
    {
        using var replay = new FleetReplay(map.Read(parsed), settings.Read<ReplaySettings>(parsed), Terminal.Warn);
        foreach (var path in parsed.GetRequiredValue(bags))
        {
            var shuttle = replay.Add(path, stop);
            Console.Error.WriteLine($"{shuttle.Agent.Picture.Self.Name}: {shuttle.Source}");
        }

        using var progress = new ProgressLine("Replaying");
        return replay.Run(progress, stop);
    }
}
