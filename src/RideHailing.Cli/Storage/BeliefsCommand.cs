using System.CommandLine;
using RideHailing.Cli.Options;
using RideHailing.Cli.Replay;
using RideHailing.Core.Demand;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Nodes.Replay;
using RideHailing.Nodes.Storage;

namespace RideHailing.Cli.Storage;

internal sealed class BeliefsCommand : ICommandSource
{
    public Command Create() => new("beliefs", "Export what a fleet has learned, or seed another with it.")
    {
        Export(),
        new BeliefsImport().Create(),
    };

    private static Command Export()
    {
        var store = new Argument<string>("STORE") { Description = "A node's store. The node may be running." };
        var json = new Option<bool>("--json") { Description = "Print JSON, with the nodes too, instead of CSV." };
        var (map, options) = (new MapOption(), new SettingsOptions());
        var command = new Command("export", "Print the flow on each link, from all of a store's evidence.")
        {
            store, map, json,
        };
        options.AddTo(command);
        command.SetAction(parsed =>
        {
            var (campus, settings) = (map.Read(parsed), options.Read<FleetSettings>(parsed));
            var pages = StateStore.ReadEvidence(parsed.GetRequiredValue(store), campus, Terminal.Warn);
            var beliefs = new Beliefs(campus, settings.Belief, EvidenceTotals.Of(campus, pages));
            var result = new ReplayResult(campus, beliefs, settings.Planner.HorizonS, Goals: []);
            if (parsed.GetValue(json))
            {
                Terminal.PrintJson(new { Links = result.Flows, Nodes = ReplayOutput.NodeRecords(result) });
            }
            else
            {
                Console.Write(ReplayOutput.Csv(result));
            }
        });
        return command;
    }
}
