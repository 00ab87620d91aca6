namespace RideHailing.Nodes.Trips;

/// <summary>The rows of a table that were left out, with the first few named.</summary>
internal sealed class BadRows(string path)
{
    private const int MostNamed = 20;

    private readonly List<string> named = [];

    public int Count { get; private set; }

    /// <summary>A line for each of the first, and one for the rest.</summary>
    public IEnumerable<string> Warnings => Count == 0
        ? []
        : named.Append($"{path}: {Count} bad {(Count == 1 ? "row is" : "rows are")} left out"
            + (Count > named.Count ? $", of which the first {named.Count} are named above." : "."));

    public string? First => named.FirstOrDefault();

    public void Add(string place, string problem)
    {
        if (Count++ < MostNamed)
        {
            named.Add($"{path}, {place}: {problem}.");
        }
    }
}
