using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Hosts.Cars;
using RideHailing.Hosts.Gazebo;
using RideHailing.Nodes.Live;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Cli.Cars;

internal sealed class CarsCommand : ICommandSource
{
    private readonly ScenarioOptions options = new();

    public Command Create()
    {
        var command = new Command("cars", "Simulate a scenario's people, and a car for each shuttle's Nav2 to drive.");
        options.AddTo(command);
        command.SetStoppableAction(Run);
        return command;
    }

    private async Task Run(ParseResult parsed, CancellationToken stop)
    {
        var scenario = options.ReadFile(parsed);
        var settings = options.Settings.Read(parsed, new CarsSettings(new(), scenario.Settings));
        if (settings.Ros.UseSimTime)
        {
            throw new InvalidDataException("The cars run in real time, as Nav2's controller does. Unset use_sim_time.");
        }

        var scene = new GazeboScene(scenario with { Settings = settings.Scenario }, options.Seed(parsed));
        using var node = NodeHost.Open(
            options.Settings.Arguments(parsed), CarsNode.DefaultName, settings.Ros, "sensor_msgs", "vision_msgs");
        _ = new LiveSettings<RosSettings>(node, settings.Ros, _ => { });
        _ = new CarsNode(node, scene);
        await node.RunAsync(stop);
    }

    private sealed record CarsSettings(RosSettings Ros, ScenarioSettings Scenario);
}
