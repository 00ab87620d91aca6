namespace RideHailing.Core.Campus;

/// <summary>A shape that is drawn under the links so that people know where they are. Nothing plans on it.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Rings">Its outline and then its holes. A ring does not repeat its first corner.</param>
internal sealed record SceneryArea(SceneryKind Kind, IReadOnlyList<IReadOnlyList<Point>> Rings);
