using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Hosts.Gazebo;
using RideHailing.Nodes.Live;
using RideHailing.Ros.Messages.Nav2;

namespace RideHailing.Cli.Gazebo;

internal sealed class GazeboDriveCommand
{
    private readonly MapOption map = new();
    private readonly SettingsOptions options = new();

    public Command Create()
    {
        var command = new Command("drive", "Offer Nav2's actions for a simulated shuttle, avoiding nothing.") { map };
        options.AddTo(command);
        command.SetStoppableAction(Run);
        return command;
    }

    private async Task Run(ParseResult parsed, CancellationToken stop)
    {
        var arguments = options.Arguments(parsed);
        var defaults = new RosSettings { UseSimTime = true };
        var settings = options.ReadForNode(arguments, WaypointDriver.DefaultName, defaults);
        var campus = map.Read(parsed);
        using var node = NodeHost.Open(arguments, WaypointDriver.DefaultName, settings, Nav2Actions.Package);
        _ = new LiveSettings<RosSettings>(node, settings, _ => { });
        var driver = new WaypointDriver(node, campus, Nav2Actions.LayoutOf(settings.Distribution));
        try
        {
            await node.RunAsync(stop);
        }
        finally
        {
            driver.Stop();
        }
    }
}
