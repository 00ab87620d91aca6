using RideHailing.Core.Campus;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Osm;

/// <summary>A line of nodes.</summary>
/// <param name="Id">OpenStreetMap's, or one that was made up for it.</param>
/// <param name="Nodes">In order. A ring repeats its first.</param>
/// <param name="Tags">Its tags.</param>
internal sealed record OsmWay(long Id, long[] Nodes, OsmTags Tags)
{
    /// <summary>The tags of the other ways that a program such as OSMnx has joined into this one.</summary>
    public IReadOnlyList<OsmTags> JoinedTags { get; init; } = [];

    /// <summary>Whether it was drawn in a GIS, where lines that are meant to meet may miss.</summary>
    public bool IsDrawn { get; init; }

    /// <summary>The longitude (x) and latitude (y) that Overpass gives in place of its shape.</summary>
    public Point? Centre { get; init; }

    public bool IsHighway => Tags["highway"] is not (null or "bus_stop" or "platform");

    /// <summary>What to call it in a message.</summary>
    public string Label => Tags.Name is { } name ? Spelling.Excerpt(name)
        : Math.Abs((double)Id) < OsmExtract.FirstMadeUpId ? $"way {Id}"
        : "a line with no name";
}
