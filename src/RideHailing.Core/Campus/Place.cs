namespace RideHailing.Core.Campus;

/// <summary>Somewhere that people ask for by name.</summary>
/// <param name="Name">What the map calls it.</param>
/// <param name="Position">Where it is, which need not be on a link.</param>
/// <param name="Node">The <see cref="Campus.Node.MapId"/> of the stop that serves it.</param>
internal sealed record Place(string Name, Point Position, int Node)
{
    /// <summary>About five minutes on foot. A place farther than this from its stop is out of reach.</summary>
    public const double LongestWalkM = 400;

    public PlaceKind Kind { get; init; }

    /// <summary>Its short, former and foreign names.</summary>
    public IReadOnlyList<string> OtherNames { get; init; } = [];

    /// <summary>How far it is on foot from its stop.</summary>
    public double WalkM { get; init; }
}
