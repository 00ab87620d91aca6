namespace RideHailing.Core.Campus;

/// <summary>A directed link as a map file states it.</summary>
/// <param name="From">The <see cref="Node.MapId"/> where it starts.</param>
/// <param name="To">The <see cref="Node.MapId"/> where it ends.</param>
public sealed record LinkSpec(int From, int To)
{
    /// <summary>The corners between its ends, in order.</summary>
    public IReadOnlyList<Point> Bends { get; init; } = [];

    /// <summary>How fast a shuttle drives it, in metres a second. The default is the paper's, for paths.</summary>
    public double SpeedMps { get; init; } = 4;

    /// <summary>The whole width, in metres, of the corridor in which a walker counts as on the link.</summary>
    public double WidthM { get; init; } = 10;

    /// <summary>Who may use it.</summary>
    public LinkAccess Access { get; init; }

    /// <summary>The name of its street, if the map says.</summary>
    internal string? Street { get; init; }

    /// <summary>Banned turns: each <see cref="Node.MapId"/> that a shuttle may not drive to next.</summary>
    internal IReadOnlyList<int> NoTurnTo { get; init; } = [];
}
