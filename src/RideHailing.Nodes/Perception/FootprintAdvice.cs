using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;

namespace RideHailing.Nodes.Perception;

/// <summary>The footprints that a shuttle's tracks show, set against those that the settings claim.</summary>
/// <param name="Parameters">The estimate, as arguments to paste.</param>
/// <param name="People">How many people it rests on.</param>
/// <param name="Warning">Set where ground that is claimed and not seen has lowered the rates.</param>
internal sealed record FootprintAdvice(string Parameters, int People, string? Warning)
{
    private const double ShortRangeShare = 0.85;
    private const double NarrowerRad = 20 * Math.PI / 180;

    /// <summary>
    /// A parked sensor's overstated view adds to its window once. Under this share, that is no matter.
    /// </summary>
    private const double TellingShare = 0.1;

    /// <summary>Null until a sensor of claimed footprint has seen enough people, and every sensor a frame.</summary>
    public static FootprintAdvice? Of(MovingObserver observer)
    {
        var sensors = observer.Sensors.ToList();
        var estimates = sensors.ConvertAll(
            sensor => sensor.Footprint.Ground is null ? sensor.Estimator.Estimate(sensor.Footprint) : null);
        if (estimates.TrueForAll(estimate => estimate is null) || sensors[^1].Index >= sensors.Count)
        {
            return null;
        }

        var pairs = sensors.Zip(estimates, (sensor, estimate) => (Sensor: sensor, Seen: estimate ?? sensor.Footprint))
            .ToList();
        string Parameter(string name, Func<SensorChannel, Footprint, double> value)
        {
            var items = pairs.Select(pair => $"{value(pair.Sensor, pair.Seen):F1}");
            return $"-p 'tracks.{name}:=[{string.Join(", ", items)}]'";
        }

        var parameters = string.Join(
            ' ',
            Parameter("range_m", (_, seen) => Math.Clamp(Math.Round(seen.RangeM), 1, 200)),
            Parameter("field_of_view_deg", (_, seen) => Degrees(seen.FieldOfViewRad)),
            Parameter("heading_deg", (sensor, seen) => Degrees(Math.IEEERemainder(HeadingOf(sensor, seen), Math.Tau))));
        var warning = pairs.Where(pair => IsOverstated(pair.Sensor.Footprint, pair.Seen))
            .Where(pair => Matters(observer, pair.Sensor, pair.Seen))
            .Select(pair => $"A footprint is set to {Describe(pair.Sensor.Footprint, pair.Sensor.HeadingRad)}, "
                + $"but the tracks show {Describe(pair.Seen, HeadingOf(pair.Sensor, pair.Seen))}. Ground that is "
                + $"claimed and not seen lowers the rates. Set {parameters}")
            .FirstOrDefault();
        return new FootprintAdvice(parameters, sensors.Sum(sensor => sensor.Estimator.Transits), warning);
    }

    /// <summary>Whole, and never a negative zero.</summary>
    private static int Degrees(double radians) => (int)Math.Round(double.RadiansToDegrees(radians));

    private static double HeadingOf(SensorChannel sensor, Footprint seen) =>
        sensor.HeadingRad + seen.Origin.Yaw - sensor.Footprint.Origin.Yaw;

    private static string Describe(Footprint view, double headingRad) => $"a range of {view.RangeM:F0} m "
        + (Degrees(view.FieldOfViewRad) >= 360
            ? "all round"
            : $"over {Degrees(view.FieldOfViewRad)}° facing {Degrees(Math.IEEERemainder(headingRad, Math.Tau))}°");

    private static bool IsOverstated(Footprint claimed, Footprint seen)
    {
        var turnRad = claimed.FieldOfViewRad > Math.Tau - NarrowerRad
            ? 0
            : Math.Abs(Math.IEEERemainder(seen.Origin.Yaw - claimed.Origin.Yaw, Math.Tau));
        var unseenRad = turnRad + ((claimed.FieldOfViewRad - seen.FieldOfViewRad) / 2);
        return seen.RangeM < ShortRangeShare * claimed.RangeM || unseenRad > NarrowerRad / 2;
    }

    /// <summary>Whether the sensor drove, or a link owes much of its window to ground that is not seen.</summary>
    private static bool Matters(MovingObserver observer, SensorChannel sensor, Footprint seen)
    {
        var near = sensor.Around.Segments.ToArray().ToLookup(segment => segment.Link);
        double LengthM(Footprint view, Link link, bool partly) => view.Clip([.. near[link]], partly, []);
        bool IsFlattered(LinkWatch watch)
        {
            var seenM = LengthM(seen, watch.Link, partly: true);
            var addedM = LengthM(sensor.Footprint, watch.Link, partly: false) - seenM;
            return (addedM > 3 * seenM && watch.Walkers == 0)
                || addedM / observer.Speeds.MeanMps > TellingShare * watch.Looks;
        }

        return sensor.Ego.HasTravelled
            || observer.Watches.Any(watch => watch.Looks > 0 && near.Contains(watch.Link) && IsFlattered(watch));
    }
}
