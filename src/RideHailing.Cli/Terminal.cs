using System.Text.Json;
using Spectre.Console;

namespace RideHailing.Cli;

/// <summary>Results go to standard output; progress and warnings go to standard error.</summary>
internal static class Terminal
{
    private const int RedirectedWidth = 120;

    private static readonly JsonSerializerOptions JsonOptions = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
    };

    public static void Warn(string message) => Console.Error.WriteLine($"warning: {message}");

    /// <summary>Prints a result as JSON, with property names in snake case.</summary>
    public static void PrintJson<T>(T result) => Console.WriteLine(JsonSerializer.Serialize(result, JsonOptions));

    /// <summary>Prints cells as plain text, never as markup. A heading that starts with '>' is right-aligned.</summary>
    public static void PrintTable(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings());
        if (Console.IsOutputRedirected)
        {
            console.Profile.Width = RedirectedWidth;
            console.Profile.Capabilities.Ansi = false;
        }

        console.Write(Table(headings, rows));
    }

    public static Table Table(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows)
    {
        var table = new Table().Border(TableBorder.Markdown);
        foreach (var heading in headings)
        {
            var column = new TableColumn(new Text(heading.TrimStart('>')));
            table.AddColumn(heading.StartsWith('>') ? column.RightAligned() : column);
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(string.Concat(cell.Select(c => char.IsControl(c) ? '?' : c)))));
        }

        return table;
    }
}
