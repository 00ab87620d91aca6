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
        var routes = Chargers.Count > 0 && drivenM <= RangeM ? router.From(end) : null;

        // Where closures cut off every charger, a ride cannot make that worse. It must still leave half of the range.
        var onM = Chargers.Where(charger => routes?.Reaches(charger) == true)
            .Min(each => (double?)routes!.LengthMTo(each));
        return drivenM + (onM ?? (Chargers.Count > 0 ? RangeM / 2 : 0)) <= RangeM;
    }
}
