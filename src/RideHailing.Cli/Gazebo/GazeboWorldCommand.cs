using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Hosts.Gazebo;
using RideHailing.Reports;

namespace RideHailing.Cli.Gazebo;

internal sealed class GazeboWorldCommand
{
    private readonly ScenarioOptions scenario = new();

    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The folder for the world, and for the map and parameters that go with it.",
        HelpName = "FOLDER",
        Required = true,
    };

    private readonly Option<GazeboRelease> release = new("--gazebo")
    {
        Description = "Which Gazebo it is for. The default is classic.",
        HelpName = "classic|fortress|harmonic",
    };

    private readonly Option<bool> stamped = new("--stamped")
    {
        Description = "Bridge each shuttle's cmd_vel as TwistStamped, which Nav2 publishes from Kilted on.",
    };

    public Command Create()
    {
        var command = new Command("world", "Write a scenario as a Gazebo world.") { output, release, stamped };
        scenario.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(output);
        if (folder.Length == 0 || File.Exists(folder))
        {
            throw new InvalidDataException($"Cannot write into \"{folder}\": name a folder.");
        }

        if (!Enum.IsDefined(parsed.GetValue(release)))
        {
            throw new InvalidDataException("--gazebo must be classic, fortress or harmonic.");
        }

        if (parsed.GetValue(stamped) && parsed.GetValue(release) == GazeboRelease.Classic)
        {
            throw new InvalidDataException(
                "--stamped needs --gazebo fortress or harmonic. Classic takes only Twist, so give Nav2's nodes "
                + "enable_stamped_cmd_vel: false.");
        }

        var scene = new GazeboScene(scenario.Read(parsed), scenario.Seed(parsed));
        var files = WorldFolder.Files(scene, parsed.GetValue(release), parsed.GetValue(stamped))
            .ConvertAll(file => (Path: Path.Combine(folder, file.Name), file.Text));
        if (files.Find(file => File.Exists(file.Path) && File.ReadAllText(file.Path) != file.Text).Path is { } taken)
        {
            throw new InvalidDataException($"{taken} exists, and would be lost. Remove it, or name another folder.");
        }

        OutputFile.WriteAll(files, inputs: []);
        Console.WriteLine(
            $"Wrote {string.Join(", ", files.Select(file => file.Path))}: {scene.Shuttles.Count} shuttles, and "
            + $"{scene.Actors.Sum(actor => actor.People.Count)} people played by {scene.Actors.Count} models.");
    }
}
