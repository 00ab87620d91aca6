namespace RideHailing.Reports;

/// <summary>CSV quoted as in RFC 4180, in which no text can act as a spreadsheet formula.</summary>
internal static class CsvFile
{
    /// <inheritdoc cref="ToText"/>
    public static void Write(string path, IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<object?>> rows) =>
        OutputFile.Write(path, ToText(headings, rows));

    /// <summary>Give numbers as numbers, since a text such as "-1" is guarded. Null and NaN are empty.</summary>
    public static string ToText(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<object?>> rows) =>
        string.Concat(rows.Prepend(headings).Select(row => string.Join(',', row.Select(Cell)) + "\n"));

    private static string Cell(object? value) => value switch
    {
        null => "",
        double number => double.IsFinite(number) ? $"{number:G10}" : "",
        int or long => $"{value}",
        bool flag => flag ? "true" : "false",
        _ => Text($"{value}"),
    };

    private static string Text(string text)
    {
        var isFormula = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..];
        var guarded = isFormula ? $"'{text}" : text;

        // Some spreadsheets split on semicolons and tabs too.
        return guarded.Any(",;\t\"\r\n".Contains)
            ? $"\"{guarded.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : guarded;
    }
}
