using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>One place, or one step, in each of the frames of an <see cref="EgoMotion"/>.</summary>
/// <param name="Map">On the map, which says what link it is on.</param>
/// <param name="Steady">In the frame that does not jump, which says how someone moves.</param>
/// <param name="Own">As the sensor sees it.</param>
internal readonly record struct TrailPoint(Point Map, Point Steady, Point Own)
{
    public static TrailPoint operator -(TrailPoint a, TrailPoint b) =>
        new(a.Map - b.Map, a.Steady - b.Steady, a.Own - b.Own);
}
