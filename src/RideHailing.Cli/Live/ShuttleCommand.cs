using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Dashboard;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Storage;

namespace RideHailing.Cli.Live;

internal sealed class ShuttleCommand : ICommandSource
{
    private readonly MapOption map = new();
    private readonly SettingsOptions options = new();

    public Command Create()
    {
        var command = new Command("shuttle", "Run one shuttle's ROS 2 node. Its namespace is its name.") { map };
        options.AddTo(command);
        command.SetStoppableAction(Run);
        return command;
    }

    private async Task Run(ParseResult parsed, CancellationToken stop)
    {
        var arguments = options.Arguments(parsed);
        var settings = options.ReadForNode(arguments, ShuttleNode.DefaultName, new ShuttleNodeSettings());
        var campus = map.ReadForNode(parsed);
        using var node = NodeHost.Open(arguments, ShuttleNode.DefaultName, settings.Ros, settings.Navigation.Packages);
        var shuttle = new ShuttleNode(node, campus, settings);
        var keeper = new StateKeeper(shuttle.Fleet, shuttle.Agent);
        using var storage = NodeStorage.For(node, settings.Storage, keeper, shuttle.Diagnostics);
        await using var riders = DashboardServer.StartForRiders(shuttle);
        await using var page = DashboardServer.Start(shuttle);
        try
        {
            await node.RunAsync(stop);
        }
        finally
        {
            shuttle.Stop();
        }
    }
}
