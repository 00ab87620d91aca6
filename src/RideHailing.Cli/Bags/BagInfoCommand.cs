using System.CommandLine;
using RideHailing.Bags;
using RideHailing.Nodes.Replay;

namespace RideHailing.Cli.Bags;

internal static class BagInfoCommand
{
    public static Command Create()
    {
        var path = BagCommand.BagArgument();
        var json = new Option<bool>("--json") { Description = "Print JSON instead of a table." };
        var command = new Command("info", "Show what a bag holds, and whether it can be replayed.") { path, json };
        command.SetStoppableAction((parsed, stop) =>
        {
            using var bag = Bag.Open(parsed.GetRequiredValue(path), Terminal.Warn, stop);
            Action<Bag, ReplayCheck> print = parsed.GetValue(json) ? PrintJson : PrintTable;
            print(bag, ReplayCheck.Of(bag));
        });
        return command;
    }

    private static void PrintJson(Bag bag, ReplayCheck check) => Terminal.PrintJson(new
    {
        bag.Contents.Messages,
        bag.Contents.DurationS,
        Topics = bag.Contents.Topics.Select(entry => new { entry.Topic.Name, entry.Topic.Type, entry.Count }),
        Replayable = check.Missing.Count == 0,
        check.Missing,
    });

    private static void PrintTable(Bag bag, ReplayCheck check)
    {
        var contents = bag.Contents;
        var start = DateTime.UnixEpoch.AddTicks(contents.StartNs / TimeSpan.NanosecondsPerTick);
        Console.WriteLine($"{bag.Path}: {contents.Messages} messages in {contents.DurationS:F1} s from "
            + $"{start:yyyy-MM-dd HH:mm:ss} UTC ({bag.Storage}, {bag.Files.Count} file{Plural(bag.Files.Count)})");
        Terminal.PrintTable(
            ["Topic", "Type", ">Messages"],
            contents.Topics.Select(entry => new[] { entry.Topic.Name, entry.Topic.Type, $"{entry.Count}" }));
        if (check.Missing.Count > 0)
        {
            Console.WriteLine("It cannot be replayed as it is.");
            foreach (var missing in check.Missing)
            {
                Console.WriteLine($"- {missing}");
            }

            return;
        }

        Console.WriteLine($"It can be replayed, with {check.Topics}.");
        if (ReplayTopics.TrackTopics(contents).Count > 1)
        {
            var first = check.Topics.Tracks[0].Name;
            Console.WriteLine($"Choose among its track topics, as in -p 'tracks.topics:=[{first}]'.");
        }
    }

    private static string Plural(int count) => count == 1 ? "" : "s";
}
