using RideHailing.Core.Campus;

namespace RideHailing.Core.Demand.Hails;

/// <summary>What a shuttle meets and sees when it comes by a kerb.</summary>
/// <param name="campus">The map.</param>
/// <param name="vehicle">The shuttle.</param>
/// <param name="hailRangeM">How near it must stop.</param>
/// <param name="patienceS">How long a customer waits.</param>
/// <param name="glimpseS">How long a walker takes to cross the tracker's range.</param>
internal sealed class KerbReach(
    CampusGraph campus, VehicleSettings vehicle, double hailRangeM, double patienceS, double glimpseS)
{
    // From a raised hand to the brakes.
    private const double ReactionS = 1;

    // The share of the shuttles on a fast street that are slow all the same, to turn or to stop.
    private const double SlowAnyway = 0.4;

    public double PatienceS => patienceS;

    public double GlimpseS => glimpseS;

    /// <summary>Whether a shuttle at a link's full speed can still stop within range of a kerb.</summary>
    public bool CanStopFrom(Link link) => !vehicle.HasHeading || StoppingM(link.Spec.SpeedMps) <= 2 * hailRangeM;

    /// <summary>
    /// The part of a watch without hails in which one could have been taken. A short watch is a shuttle's passing,
    /// perhaps too fast to stop.
    /// </summary>
    public double HailableS(NodeId kerb, double watchedS)
    {
        if (!vehicle.HasHeading || watchedS == 0)
        {
            return watchedS;
        }

        var (streets, fast) = (0, 0);
        foreach (var link in campus.Incoming(kerb))
        {
            streets += link.Drivable ? 1 : 0;
            fast += link.Drivable && !CanStopFrom(link) ? 1 : 0;
        }

        return watchedS - ((1 - SlowAnyway) * fast / Math.Max(1, streets) * Math.Min(watchedS, patienceS));
    }

    private static double StoppingM(double speedMps) =>
        speedMps * (ReactionS + (speedMps / (2 * VehicleSettings.BrakingMps2)));
}
