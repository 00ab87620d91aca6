using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Hosts.Gazebo;
using RideHailing.Nodes.Live;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Cli.Gazebo;

internal sealed class GazeboCrowdCommand
{
    private readonly ScenarioOptions options = new();

    private readonly Option<bool> tracks = new("--tracks")
    {
        Description = "Also publish each shuttle's tracks, for Fortress and Harmonic, whose cameras are not bridged.",
    };

    public Command Create()
    {
        var command = new Command("crowd", "Make a world's people walk and hail. Give it the world's own arguments.")
        {
            tracks,
        };
        options.AddTo(command);
        command.SetStoppableAction(Run);
        return command;
    }

    private async Task Run(ParseResult parsed, CancellationToken stop)
    {
        var scenario = options.ReadFile(parsed);
        var settings = options.Settings.Read(parsed, new CrowdSettings(new() { UseSimTime = true }, scenario.Settings));
        var scene = new GazeboScene(scenario with { Settings = settings.Scenario }, options.Seed(parsed));
        using var node = NodeHost.Open(
            options.Settings.Arguments(parsed), CrowdNode.DefaultName, settings.Ros, "geometry_msgs", "vision_msgs");
        _ = new LiveSettings<RosSettings>(node, settings.Ros, _ => { });
        _ = new HailGenerator(node, scene, () => scene.ScenarioTime(node.Clock.Now.Seconds));
        var crowd = new CrowdNode(node, scene);
        if (parsed.GetValue(tracks))
        {
            crowd.PublishTracks();
        }

        await node.RunAsync(stop);
    }

    private sealed record CrowdSettings(RosSettings Ros, ScenarioSettings Scenario);
}
