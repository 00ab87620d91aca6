using RideHailing.Core.Campus;

namespace RideHailing.Core.Rides;

/// <summary>How far a shuttle may plan to drive, and where that must leave it able to go.</summary>
/// <param name="RangeM">From where it can first choose its way.</param>
/// <param name="Chargers">It must be able to reach one of these afterwards, if there are any.</param>
internal sealed record ChargeLimit(double RangeM, IReadOnlyList<NodeId> Chargers)
{
    public const int MostChargers = 64;

    /// <summary>Whether it can drive this far to a place, and from there on to a charger.</summary>
    public bool Allows(double drivenM, Approach end, Router router)
    {
        var reachesAny = false;
        for (var i = 0; i < Chargers.Count && drivenM <= RangeM; i++)
        {
            var leg = router.Between(end, Chargers[i]);
            if (leg.Exists && drivenM + leg.LengthM <= RangeM)
            {
                return true;
            }

            reachesAny |= leg.Exists;
        }

        // Where closures cut off every charger, a ride cannot make that worse. It must still leave half of the range.
        return !reachesAny && drivenM + (Chargers.Count > 0 ? RangeM / 2 : 0) <= RangeM;
    }
}
