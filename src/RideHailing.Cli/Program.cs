using System.CommandLine;
using RideHailing.Cli.Options;

namespace RideHailing.Cli;

internal static class Program
{
    private const int BadInput = 2;
    private const int Interrupted = 130;

    private static async Task<int> Main(string[] args)
    {
        var root = new RootCommand("Learns where campus shuttles will be hailed, and sends the fleet there.");
        foreach (var command in Commands().OrderBy(command => command.Name, StringComparer.Ordinal))
        {
            root.Subcommands.Add(command);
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

    private static IEnumerable<Command> Commands() =>
        typeof(Program).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ICommandSource)))
            .Select(type => ((ICommandSource)Activator.CreateInstance(type)!).Create());
}
