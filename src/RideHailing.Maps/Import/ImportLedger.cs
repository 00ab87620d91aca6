namespace RideHailing.Maps.Import;

/// <summary>What an import left out or changed.</summary>
internal sealed class ImportLedger
{
    private readonly OrderedDictionary<string, Entry> entries = [];

    /// <summary>In the order in which each kind of thing first happened.</summary>
    public IReadOnlyList<Entry> Entries => entries.Values;

    public void Add(string what, double lengthM)
    {
        var entry = entries.GetValueOrDefault(what, new Entry(what, 0, 0));
        entries[what] = new Entry(what, entry.Count + 1, entry.LengthM + lengthM);
    }

    /// <summary>One kind of change, how often it was made, and the length of way that it touched.</summary>
    internal sealed record Entry(string What, int Count, double LengthM);
}
