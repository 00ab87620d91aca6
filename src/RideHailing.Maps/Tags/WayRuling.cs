namespace RideHailing.Maps.Tags;

/// <summary>What a way's tags come to.</summary>
/// <param name="Use">How it may be used; null if by nobody.</param>
internal sealed record WayRuling(WayUse? Use)
{
    /// <summary>What keeps shuttles off a way that they would otherwise drive, but for a plain one-way rule.</summary>
    public IReadOnlyList<Closure> Closures { get; init; } = [];

    /// <summary>The tags that may bind a shuttle and had no effect, each as <c>key=value</c>.</summary>
    public IReadOnlyList<string> Unapplied { get; init; } = [];

    /// <summary>For a line that stands for two ways, end to end. It allows only what both allow.</summary>
    public WayRuling And(WayRuling other) => new(Use is null || other.Use is null ? null : Use.And(other.Use))
    {
        Closures = [.. Closures.Union(other.Closures)],
        Unapplied = [.. Unapplied.Union(other.Unapplied)],
    };
}
