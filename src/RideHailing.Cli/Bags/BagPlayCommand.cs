using System.CommandLine;
using RideHailing.Bags;
using RideHailing.Nodes.Replay;
using RideHailing.Ros.Node;
using RideHailing.Ros.Parameters;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Cli.Bags;

internal static class BagPlayCommand
{
    public static Command Create()
    {
        var defaults = new PlayOptions();
        var path = BagCommand.BagArgument();
        var rate = new Option<double>("--rate")
        {
            Description = "How many times faster than it was recorded.",
            DefaultValueFactory = _ => defaults.Rate,
        };
        var loop = new Option<bool>("--loop") { Description = "Start again at the end, until Ctrl-C." };
        var clock = new Option<bool>("--clock") { Description = "Publish the bag's time on /clock." };
        var delay = new Option<double>("--delay")
        {
            Description = "Seconds for subscribers to connect before the first message.",
            DefaultValueFactory = _ => defaults.Delay.TotalSeconds,
        };
        var topics = new Option<string[]>("--topics")
        {
            Description = "Play only these.",
            AllowMultipleArgumentsPerToken = true,
        };
        var remaps = new Option<string[]>("--remap")
        {
            Description = "Publish topics under other names.",
            HelpName = "from:=to",
            AllowMultipleArgumentsPerToken = true,
        };
        var command = new Command("play", "Publish a bag's topics. It needs no ROS installation.")
        {
            path, rate, loop, clock, delay, topics, remaps,
        };
        command.SetStoppableAction((parsed, stop) =>
        {
            var options = new PlayOptions
            {
                Rate = Within(parsed, rate, 0.001, 100_000),
                Loop = parsed.GetValue(loop),
                Clock = parsed.GetValue(clock),
                Delay = TimeSpan.FromSeconds(Within(parsed, delay, 0, 3600)),
                Topics = parsed.GetValue(topics) ?? [],
            };
            var node = new NodeName("bag_player", remaps: (parsed.GetValue(remaps) ?? []).Select(Remap));
            Play(parsed.GetRequiredValue(path), node, options, stop);
        });
        return command;
    }

    private static void Play(string path, NodeName node, PlayOptions options, CancellationToken stop)
    {
        using var bag = Bag.Open(path, Terminal.Warn, stop);
        using var transport = new CycloneTransport(node, DdsOptions.FromEnvironment(), Terminal.Warn);
        var player = new BagPlayer(bag, transport, node, options, Terminal.Warn);
        using (var progress = new ProgressLine("Playing"))
        {
            player.Play(progress, stop);
        }

        Console.WriteLine($"Published {player.Published} messages.");
    }

    private static double Within(ParseResult parsed, Option<double> option, double least, double most) =>
        parsed.GetValue(option) is var value && value >= least && value <= most
            ? value
            : throw new InvalidDataException($"{option.Name} must be from {least} to {most}.");

    private static RemapRule Remap(string rule) => rule.Split(":=") is [var from, var to]
        ? new RemapRule(from, to)
        : throw new InvalidDataException($"--remap {rule}: write it as from:=to.");
}
