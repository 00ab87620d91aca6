using RideHailing.Core.Campus;

namespace RideHailing.Maps.Import.Layout;

/// <summary>A turn restriction, as positions, which outlast the splitting of ways.</summary>
/// <param name="Label">What to call it in a message.</param>
/// <param name="Before">A point on the last segment of the way that it is from.</param>
/// <param name="Via">Its via node, or the nodes of its via ways in order.</param>
/// <param name="After">A point on the first segment of each way that it is to.</param>
/// <param name="IsOnly">Whether those are the only ways on, and not the banned ones.</param>
internal sealed record TurnSign(
    string Label, Point Before, IReadOnlyList<Point> Via, IReadOnlyList<Point> After, bool IsOnly);
