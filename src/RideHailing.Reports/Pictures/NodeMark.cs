using RideHailing.Core.Campus;

namespace RideHailing.Reports.Pictures;

/// <summary>A node to point out.</summary>
/// <param name="Node">Which.</param>
/// <param name="Badge">Up to three characters drawn on it, such as its rank.</param>
/// <param name="Detail">Shown when the pointer rests on it.</param>
internal sealed record NodeMark(NodeId Node, string Badge, string Detail = "")
{
    /// <summary>Its share of the greatest mark's quantity, which its area shows. Without it, marks are alike.</summary>
    public double? Weight { get; init; }
}
