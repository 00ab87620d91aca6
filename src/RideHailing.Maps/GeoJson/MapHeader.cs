namespace RideHailing.Maps.GeoJson;

/// <summary>What a map records of the import that made it, so that the next import can follow on.</summary>
internal sealed record MapHeader
{
    /// <summary>Where the map lies on the Earth.</summary>
    public MapFrame? Frame { get; init; }

    /// <summary>The operator's edits file, as a path from the map's folder.</summary>
    public string? Edits { get; init; }

    /// <summary>No node of this map or an earlier edition of it had this id or a greater one.</summary>
    public int? NextNodeId { get; init; }
}
