using RideHailing.Core.Campus;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>Tells a vehicle's speed from its positions.</summary>
internal sealed class Speedometer
{
    /// <summary>A longer step than this allows is the localiser changing its mind.</summary>
    public const double FastestMps = 40;

    // Over less time, the localiser's jitter would look like motion.
    private const double BaselineS = 0.4;

    private Point from;
    private double fromS = double.NegativeInfinity;

    public double SpeedMps { get; private set; }

    public void See(Point position, double timeS)
    {
        var passedS = Math.Abs(timeS - fromS);
        if (passedS >= BaselineS)
        {
            var speedMps = from.DistanceTo(position) / passedS;
            SpeedMps = speedMps <= FastestMps ? speedMps : SpeedMps;
            from = position;
            fromS = timeS;
        }
    }
}
