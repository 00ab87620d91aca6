namespace RideHailing.Core.Planning;

/// <summary>The names of our own planners.</summary>
internal static class PlannerNames
{
    public const string Sensing = "sensing";
    public const string ExpectedValue = "expected-value";
    public const string ChanceConstrained = "chance-constrained";
    public const string Throughput = "throughput";

    /// <summary>The simulator's name for <see cref="ExpectedValue"/> when it is told who will come.</summary>
    public const string Oracle = "oracle";

    /// <summary>The simulator's baseline, which is told the busiest stops.</summary>
    public const string Parked = "parked";

    /// <summary>Whether two names differ only in letter case and in what stands between words.</summary>
    public static bool Match(string one, string other) =>
        Letters(one).Equals(Letters(other), StringComparison.OrdinalIgnoreCase);

    private static string Letters(string name) =>
        string.Concat(name.Where(letter => letter is not ('-' or '_' or ' ')));
}
