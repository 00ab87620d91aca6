namespace RideHailing.Maps;

/// <summary>Finds what a misspelt key or value was meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 100;

    /// <summary>The candidate fewest edits away, letter case aside. The first wins a tie.</summary>
    public static string Nearest(string word, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate => Edits(word, candidate)) ?? word;

    /// <summary>How many letters must be added, removed, changed or swapped with a neighbour.</summary>
    public static int Edits(string word, string candidate)
    {
        var a = word[..Math.Min(word.Length, LongestCompared)].ToLowerInvariant();
        var b = candidate[..Math.Min(candidate.Length, LongestCompared)].ToLowerInvariant();
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var changed = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(changed, 1 + Math.Min(edits[i - 1, j], edits[i, j - 1]));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }

    /// <summary>A name with one plain space for each run of spaces, line breaks and control characters.</summary>
    public static string OneLine(string name) => string.Join(
        ' ',
        string.Concat(name.Select(c => char.IsControl(c) ? ' ' : c))
            .Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Users' text made safe and short enough to stand in a message.</summary>
    public static string Excerpt(string text) =>
        string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > 60 ? "..." : "");
}
