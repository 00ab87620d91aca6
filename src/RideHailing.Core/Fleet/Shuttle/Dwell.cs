using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Fleet.Shuttle;

/// <summary>A time for which a shuttle must stand still. It starts over while the shuttle rolls.</summary>
internal sealed class Dwell(Duration length, Point place, RosTime start)
{
    private const double StillM = 1;

    public Duration Left(Point position, RosTime now)
    {
        if (position.DistanceTo(place) > StillM || now < start)
        {
            place = position;
            start = now;
        }

        return start + length > now ? start + length - now : Duration.Zero;
    }
}
