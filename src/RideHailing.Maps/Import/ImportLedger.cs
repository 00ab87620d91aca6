namespace RideHailing.Maps.Import;

/// <summary>What an import left out, changed or assumed, and what an operator should look into.</summary>
internal sealed class ImportLedger
{
    /// <summary>Tags make kinds of their own, and a file may have any number of tags.</summary>
    private const int MostKinds = 200;
    private const int MostExamples = 3;

    private readonly OrderedDictionary<string, Entry> entries = [];
    private readonly OrderedDictionary<(string Problem, string Mend), (List<string> Examples, int Count)> doubts = [];
    private readonly List<string> warnings = [];
    private int unlistedDoubts;

    /// <summary>In the order in which each kind of thing first happened.</summary>
    public IReadOnlyList<Entry> Entries => entries.Values;

    public IReadOnlyList<string> Warnings =>
    [
        .. warnings,
        .. doubts.Select(doubt => $"{doubt.Key.Problem}: {string.Join("; ", doubt.Value.Examples)}"
            + (doubt.Value.Count > MostExamples ? $"; and {doubt.Value.Count - MostExamples} more" : "")
            + $". {doubt.Key.Mend}."),
        .. unlistedDoubts > 0 ? [$"{unlistedDoubts} more doubts are not listed."] : Array.Empty<string>(),
    ];

    /// <param name="what">A verb, a colon and what it was done to.</param>
    /// <param name="lengthM">The length of way concerned, or zero.</param>
    public void Add(string what, double lengthM)
    {
        var kind = entries.Count < MostKinds || entries.ContainsKey(what) ? what : $"{what.Split(':')[0]}: others";
        var entry = entries.GetValueOrDefault(kind, new Entry(kind, 0, 0));
        entries[kind] = new Entry(kind, entry.Count + 1, entry.LengthM + lengthM);
    }

    public void Warn(string warning) => warnings.Add(warning);

    /// <summary>Each problem becomes one warning, with the first few places where it was found.</summary>
    public void Doubt(string problem, string where, string mend)
    {
        if (doubts.Count >= MostKinds && !doubts.ContainsKey((problem, mend)))
        {
            unlistedDoubts++;
            return;
        }

        var (examples, count) = doubts.GetValueOrDefault((problem, mend), ([], 0));
        doubts[(problem, mend)] = ([.. examples.Append(where).Take(MostExamples)], count + 1);
    }

    /// <summary>One kind of change, how often it was made, and the length of way that it touched.</summary>
    internal sealed record Entry(string What, int Count, double LengthM);
}
