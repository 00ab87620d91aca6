using System.CommandLine;
using RideHailing.Cli.Bags;
using RideHailing.Cli.Cars;
using RideHailing.Cli.Demo;
using RideHailing.Cli.Gazebo;
using RideHailing.Cli.Live;
using RideHailing.Cli.Maps;
using RideHailing.Cli.Options;
using RideHailing.Cli.Replay;
using RideHailing.Cli.Simulate;
using RideHailing.Cli.Storage;

namespace RideHailing.Cli;

internal static class Program
{
    private const int BadInput = 2;
    private const int Interrupted = 130;

    private static async Task<int> Main(string[] args)
    {
        var root = new RootCommand("Learns where campus shuttles will be hailed, and sends the fleet there.");
        foreach (var source in Commands())
        {
            root.Subcommands.Add(source.Create());
        }

        // An argument that starts with @ is a name, not a file of further arguments.
        var parsed = root.Parse(
            SettingsOptions.Bundle(args), new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            foreach (var error in parsed.Errors)
            {
                Console.Error.WriteLine($"error: {error.Message}");
            }

            Console.Error.WriteLine("Add --help to see the commands and options.");
            return BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(10),
            });
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"error: {error.Message}");
            return BadInput;
        }
        catch (OperationCanceledException)
        {
            return Interrupted;
        }
    }

    private static ICommandSource[] Commands() =>
    [
        new DemoCommand(),
        new ShuttleCommand(),
        new CoordinatorCommand(),
        new ReplayCommand(),
        new SimulateCommand(),
        new MapCommand(),
        new BagCommand(),
        new BeliefsCommand(),
        new RidesCommand(),
        new CarsCommand(),
        new GazeboCommand(),
    ];
}
