using System.CommandLine;
using RideHailing.Maps;

namespace RideHailing.Cli;

/// <summary>What System.CommandLine leaves to each command.</summary>
internal static class CommandExtensions
{
    /// <summary>
    /// Runs work that SIGINT and SIGTERM ask to stop. They are caught only once the action has returned its task, so
    /// none of the work may be done before that.
    /// </summary>
    public static void SetStoppableAction(this Command command, Func<ParseResult, CancellationToken, Task> work) =>
        command.SetAction((parsed, stop) => Task.Run(() => work(parsed, stop), CancellationToken.None));

    /// <inheritdoc cref="SetStoppableAction(Command, Func{ParseResult, CancellationToken, Task})"/>
    public static void SetStoppableAction(this Command command, Action<ParseResult, CancellationToken> work) =>
        command.SetAction((parsed, stop) => Task.Run(() => work(parsed, stop), CancellationToken.None));

    /// <summary>Keeps a misspelt option from being taken for the name of a file.</summary>
    public static void RefuseOptionsAs(this Command command, Argument files) => files.Validators.Add(given =>
    {
        if (given.Tokens.FirstOrDefault(word => word.Value is ['-', _, ..] && !Path.Exists(word.Value)) is { } stray)
        {
            var nearest = Spelling.Nearest(stray.Value, command.Options.Select(option => option.Name));
            given.AddError($"{command.Name} has no option {Spelling.Excerpt(stray.Value)}. The nearest is {nearest}.");
        }
    });
}
