using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>A <see cref="Track"/> as a trail takes it.</summary>
/// <param name="Id">The tracker's id, or <see cref="Track.NoId"/>.</param>
/// <param name="TimeS">When.</param>
/// <param name="Place">Where.</param>
/// <param name="Velocity">In the steady frame, where the tracker gives it.</param>
/// <param name="InFootprint">Whether the sensor is claimed to see that place.</param>
internal readonly record struct TrailSample(
    ulong Id, double TimeS, TrailPoint Place, Point? Velocity, bool InFootprint);
