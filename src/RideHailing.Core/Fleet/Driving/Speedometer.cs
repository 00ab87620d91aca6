using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>Tells a vehicle's speed from its positions.</summary>
internal sealed class Speedometer
{
    /// <summary>A longer step than this allows is the localiser changing its mind.</summary>
    public const double FastestMps = 40;

    // Over less time, the localiser's jitter would look like motion.
    private static readonly Duration Baseline = Duration.FromSeconds(0.4);

    private Point from;
    private RosTime fromAt = RosTime.Never;

    public double SpeedMps { get; private set; }

    public void See(Point position, RosTime time)
    {
        var passed = (time - fromAt).Abs;
        if (passed >= Baseline)
        {
            var speedMps = from.DistanceTo(position) / passed.Seconds;
            SpeedMps = speedMps <= FastestMps ? speedMps : SpeedMps;
            from = position;
            fromAt = time;
        }
    }
}
