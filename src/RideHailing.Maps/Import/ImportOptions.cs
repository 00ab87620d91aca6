namespace RideHailing.Maps.Import;

/// <summary>The choices that an operator has in making a map.</summary>
internal sealed record ImportOptions
{
    /// <summary>The latitude and longitude of the map frame's origin; by default, amid the ways.</summary>
    public (double LatitudeDeg, double LongitudeDeg)? Origin { get; init; }

    /// <inheritdoc cref="MapFrame.YawDeg"/>
    public double YawDeg { get; init; }

    /// <summary>Only what lies this near the origin is kept.</summary>
    public double RadiusM { get; init; } = MapFrame.ReachM;

    /// <summary>Junctions joined by a shorter way become one node.</summary>
    public double MergeM { get; init; } = 20;

    /// <summary>Whether shuttles share footpaths with walkers, as in the paper.</summary>
    public bool DrivePaths { get; init; }
}
