using RideHailing.Core.Campus;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>A time for which a shuttle must stand still. It starts over while the shuttle rolls.</summary>
internal sealed class Dwell(double lengthS, Point place, double startS)
{
    private const double StillM = 1;

    public double LeftS(Point position, double nowS)
    {
        if (position.DistanceTo(place) > StillM || nowS < startS)
        {
            (place, startS) = (position, nowS);
        }

        return Math.Max(0, startS + lengthS - nowS);
    }
}
