using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Dashboard;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Storage;

namespace RideHailing.Cli.Live;

internal sealed class CoordinatorCommand : ICommandSource
{
    private readonly MapOption map = new();
    private readonly SettingsOptions options = new();

    public Command Create()
    {
        var command = new Command("coordinator", "Run the ROS 2 node that plans for the fleet.") { map };
        options.AddTo(command);
        command.SetStoppableAction(Run);
        return command;
    }

    private async Task Run(ParseResult parsed, CancellationToken stop)
    {
        var arguments = options.Arguments(parsed);
        var settings = options.ReadForNode(arguments, CoordinatorNode.DefaultName, new CoordinatorNodeSettings());
        var campus = map.ReadForNode(parsed);
        using var node = NodeHost.Open(arguments, CoordinatorNode.DefaultName, settings.Ros);
        var coordinator = new CoordinatorNode(node, campus, settings);
        var keeper = new StateKeeper(coordinator.Fleet, agent: null, coordinator.Calls.Book);
        using var storage = NodeStorage.For(node, settings.Storage, keeper, coordinator.Diagnostics);
        await using var riders = DashboardServer.StartForRiders(coordinator);
        await using var page = DashboardServer.Start(coordinator);
        await node.RunAsync(stop);
    }
}
