using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>One person in one frame of a tracker, in the map frame.</summary>
/// <param name="Id">The same from frame to frame for one person, or <see cref="NoId"/>.</param>
/// <param name="Position">Where the person is.</param>
/// <param name="Velocity">In metres a second, where the tracker gives it.</param>
public readonly record struct Track(ulong Id, Point Position, Point? Velocity = null)
{
    /// <summary>The id of someone whom the tracker does not follow from frame to frame.</summary>
    public const ulong NoId = 0;
}
