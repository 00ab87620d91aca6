using RideHailing.Core.Campus;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Osm;

/// <summary>An area of several rings, or a turn restriction.</summary>
/// <param name="Id">OpenStreetMap's, or one that was made up for it.</param>
/// <param name="Members">Its nodes and ways.</param>
/// <param name="Tags">Its tags.</param>
internal sealed record OsmRelation(long Id, IReadOnlyList<OsmRelation.Member> Members, OsmTags Tags)
{
    /// <inheritdoc cref="OsmWay.Centre"/>
    public Point? Centre { get; init; }

    public bool IsDrawn { get; init; }

    public bool IsRestriction => Tags["type"]?.StartsWith("restriction", StringComparison.Ordinal) == true;

    public bool IsArea => Tags["type"] is "multipolygon" or "building";

    /// <summary>A way or a node, and its part in the relation in lower case.</summary>
    internal sealed record Member(bool IsWay, long Id, string Role);
}
