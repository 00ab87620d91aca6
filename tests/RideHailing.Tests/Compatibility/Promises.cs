using System.Text.RegularExpressions;

namespace RideHailing.Tests.Compatibility;

/// <summary>The lists of what release 0.1.0 offers, one fact a line. They are never edited.</summary>
internal static partial class Promises
{
    public static string[] Of(string list)
    {
        var lines = File.ReadAllLines(Release.Fixture($"promises/{list}.txt"));
        Assert.That(lines, Is.Not.Empty);
        return lines;
    }

    public static void AreKept(string list, IEnumerable<string> offered) =>
        Assert.That(Broken(Of(list), offered), Is.Empty, $"Release 0.1.0 promised these {list}.");

    /// <summary>The promised facts that are gone or changed. A range may widen.</summary>
    public static List<string> Broken(IEnumerable<string> promised, IEnumerable<string> offered)
    {
        var facts = offered.ToHashSet();
        var ranges = facts.Select(fact => Range().Match(fact)).Where(match => match.Success).ToList();
        return [.. promised.Where(fact => !facts.Contains(fact) && !ranges.Exists(range => Covers(range, fact)))];
    }

    private static bool Covers(Match range, string fact)
    {
        static double Bound(Match match, string end) => double.Parse(match.Groups[end].Value);
        var promised = Range().Match(fact);
        return promised.Success
            && promised.Groups["subject"].Value == range.Groups["subject"].Value
            && Bound(range, "low") <= Bound(promised, "low")
            && Bound(range, "high") >= Bound(promised, "high");
    }

    [GeneratedRegex(@"^(?<subject>.+) from (?<low>[-+.\dE]+) to (?<high>[-+.\dE]+)$")]
    private static partial Regex Range();
}
