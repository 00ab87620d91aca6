using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>One person's way through a sensor's view, in the sensor's own frame.</summary>
/// <param name="First">Where they were found.</param>
/// <param name="Last">Where they were last seen.</param>
/// <param name="Furthest">Where they were furthest from the sensor.</param>
/// <param name="Bearings">A bit for each of <see cref="Sectors"/> in which they were seen.</param>
internal readonly record struct ViewTransit(Point First, Point Last, Point Furthest, ulong Bearings)
{
    public const int Sectors = 64;
    public const double SectorRad = Math.Tau / Sectors;

    /// <summary>Nearer than this, a little noise is a large angle.</summary>
    private const double NearM = 1.5;

    public static ViewTransit From(Point first) => new(first, first, first, 0);

    public ViewTransit Through(Point place)
    {
        var sector = (int)Math.Floor(place.Angle / SectorRad) & (Sectors - 1);
        return new ViewTransit(
            First,
            place,
            place.Dot(place) > Furthest.Dot(Furthest) ? place : Furthest,
            Bearings | (place.Dot(place) > NearM * NearM ? 1UL << sector : 0));
    }
}
