using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>The sector of ground that a sensor sees.</summary>
/// <param name="Origin">The sensor's place and the way it looks, in the map frame.</param>
/// <param name="RangeM">How far it sees.</param>
/// <param name="FieldOfViewRad">The whole angle that it sees.</param>
internal readonly record struct Footprint(Pose Origin, double RangeM, double FieldOfViewRad = Math.Tau)
{
    private bool AllRound => FieldOfViewRad >= Math.Tau - 1e-9;

    public bool Contains(Point point)
    {
        var offset = point - Origin.Position;
        return offset.Dot(offset) <= RangeM * RangeM
            && (AllRound || Math.Abs(Math.IEEERemainder(offset.Angle - Origin.Yaw, Math.Tau)) <= FieldOfViewRad / 2);
    }

    /// <summary>Adds the stretches of a segment that are in view, in metres along its link and in order.</summary>
    public void Clip(Segment segment, List<Interval> stretches)
    {
        var toSensor = Origin.Position - segment.Start;
        var off = segment.Direction.Cross(toSensor);
        var reach = Math.Sqrt(Math.Max(0, (RangeM * RangeM) - (off * off)));
        var foot = toSensor.Dot(segment.Direction);
        var from = Math.Max(0, foot - reach);
        var to = Math.Min(segment.LengthM, foot + reach);
        if (from >= to)
        {
            return;
        }

        if (AllRound)
        {
            Append(stretches, segment.StartM + from, segment.StartM + to);
            return;
        }

        // The two edges of the field of view cut the chord into pieces that are each all in or all out.
        Span<double> cuts = [from, to, Crossing(segment, 1, from, to), Crossing(segment, -1, from, to)];
        cuts.Sort();
        for (var i = 0; i + 1 < cuts.Length; i++)
        {
            if (cuts[i] < cuts[i + 1] && Contains(segment.Start + (segment.Direction * ((cuts[i] + cuts[i + 1]) / 2))))
            {
                Append(stretches, segment.StartM + cuts[i], segment.StartM + cuts[i + 1]);
            }
        }
    }

    private static void Append(List<Interval> stretches, double from, double to)
    {
        if (stretches.Count > 0 && from - stretches[^1].To < 1e-6)
        {
            stretches[^1] = stretches[^1] with { To = to };
        }
        else
        {
            stretches.Add(new Interval(from, to));
        }
    }

    private double Crossing(Segment segment, int side, double from, double to)
    {
        var edge = Point.FromAngle(Origin.Yaw + (side * FieldOfViewRad / 2));
        var along = edge.Cross(Origin.Position - segment.Start) / edge.Cross(segment.Direction);
        return double.IsFinite(along) ? Math.Clamp(along, from, to) : from;
    }
}
