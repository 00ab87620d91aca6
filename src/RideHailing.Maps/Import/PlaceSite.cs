using RideHailing.Core.Campus;
using RideHailing.Maps.Edits;

namespace RideHailing.Maps.Import;

/// <summary>A place that has yet to be given its stop.</summary>
/// <param name="Names">Its name and then its other names. A stop may have none.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Position">Its middle.</param>
internal sealed record PlaceSite(IReadOnlyList<string> Names, PlaceKind Kind, Point Position)
{
    /// <summary>A stop's node stays this near it where it can, well within the usual hailing range of 20 m.</summary>
    public const double NearM = 15;

    /// <summary>Where a walk to it may end: its entrances, or else its outline, or else its middle.</summary>
    public IReadOnlyList<Point> Doors { get; init; } = [Position];

    /// <summary>How far it is round, to the metre. People know a campus by its largest buildings.</summary>
    public double OutlineM { get; init; }

    /// <summary>The operator's entry that made it, if one did.</summary>
    public OperatorEdits.Addition? Edit { get; init; }
}
