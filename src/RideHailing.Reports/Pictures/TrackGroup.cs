using RideHailing.Core.Campus;

namespace RideHailing.Reports.Pictures;

/// <summary>Tracks that a <see cref="TrackPicture"/> draws alike.</summary>
/// <param name="Label">What they are, for the legend.</param>
/// <param name="Kind">Chooses the colour, so that one kind looks the same in every picture.</param>
/// <param name="Paths">In map metres. None is empty.</param>
internal sealed record TrackGroup(string Label, int Kind, IReadOnlyList<Point[]> Paths);
