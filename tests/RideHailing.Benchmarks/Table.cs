namespace RideHailing.Benchmarks;

/// <summary>Prints results as a Markdown table, a row as soon as it is known.</summary>
internal static class Table
{
    public static void Start(params string[] headings)
    {
        Row(headings);
        Console.WriteLine($"|{string.Concat(headings.Select(_ => "---|"))}");
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>Two or three figures, in the unit that suits.</summary>
    public static string Time(double seconds) => seconds switch
    {
        < 1e-3 => $"{Rounded(seconds * 1e6)} µs",
        < 1 => $"{Rounded(seconds * 1e3)} ms",
        _ => $"{Rounded(seconds)} s",
    };

    public static string Ratio(double times) => $"{Rounded(times)}×";

    private static string Rounded(double value) => value.ToString(value < 10 ? "0.0#" : "N0");
}
