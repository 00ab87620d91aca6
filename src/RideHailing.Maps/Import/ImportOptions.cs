using RideHailing.Maps.Edits;
using RideHailing.Maps.Tags;

namespace RideHailing.Maps.Import;

/// <summary>The choices that an operator has in making a map.</summary>
internal sealed record ImportOptions
{
    /// <summary>The latitude and longitude of the map frame's origin; by default, amid the ways.</summary>
    public (double LatitudeDeg, double LongitudeDeg)? Origin { get; init; }

    /// <inheritdoc cref="MapFrame.YawDeg"/>
    public double? YawDeg { get; init; }

    /// <summary>One of <see cref="Frames.MapGrid.Forms"/>.</summary>
    public string? Frame { get; init; }

    /// <summary>The coordinate system of GeoJSON files, in place of any that they name.</summary>
    public string? Crs { get; init; }

    /// <summary>Only what lies this near the origin is kept.</summary>
    public double RadiusM { get; init; } = MapFrame.ReachM;

    /// <summary>Whether to keep what lies beyond the bounds that a file states.</summary>
    public bool IgnoreBounds { get; init; }

    /// <summary>Junctions joined by a shorter way become one node.</summary>
    public double MergeM { get; init; } = 20;

    /// <summary>Whether shuttles share footpaths with walkers, as in the paper.</summary>
    public bool DrivePaths { get; init; }

    public VehicleSize Vehicle { get; init; } = new();

    public OperatorEdits Edits { get; init; } = new();

    /// <summary>The map that this one replaces. If it is of the same campus, its frame and node ids carry on.</summary>
    public CampusFile? Earlier { get; init; }
}
