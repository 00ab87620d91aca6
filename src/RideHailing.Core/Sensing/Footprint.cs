using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>The sector of ground that a sensor sees.</summary>
/// <param name="Origin">The sensor's place and the way it looks, in the map frame.</param>
/// <param name="RangeM">How far it sees.</param>
/// <param name="FieldOfViewRad">The whole angle that it sees.</param>
internal readonly record struct Footprint(Pose Origin, double RangeM, double FieldOfViewRad = Math.Tau)
{
    private bool AllRound => FieldOfViewRad >= Math.Tau - 1e-9;

    /// <summary>Half of how far it sees to either side, so that a narrow sensor still takes in some road.</summary>
    private double WidestMarginM => RangeM / 2 * (FieldOfViewRad >= Math.PI ? 1 : Math.Sin(FieldOfViewRad / 2));

    public bool Contains(Point point)
    {
        var offset = point - Origin.Position;
        return offset.Dot(offset) <= RangeM * RangeM
            && (AllRound || Math.Abs(Math.IEEERemainder(offset.Angle - Origin.Yaw, Math.Tau)) <= FieldOfViewRad / 2);
    }

    /// <summary>
    /// Adds the stretches of a segment that are in view from side to side, in metres along its link and in order.
    /// Where only one pavement can be seen, the walkers on the other would be missed.
    /// </summary>
    public void Clip(Segment segment, List<Interval> stretches)
    {
        var marginM = Math.Min(segment.Link.Spec.WidthM / 2, WidestMarginM);
        var toSensor = Origin.Position - segment.Start;
        var farSideM = Math.Abs(segment.Direction.Cross(toSensor)) + marginM;
        var reach = Math.Sqrt(Math.Max(0, (RangeM * RangeM) - (farSideM * farSideM)));
        var foot = toSensor.Dot(segment.Direction);
        var chord = new Interval(Math.Max(0, foot - reach), Math.Min(segment.LengthM, foot + reach));
        if (chord.IsEmpty)
        {
            return;
        }

        if (AllRound)
        {
            Append(stretches, segment.StartM + chord.From, segment.StartM + chord.To);
        }
        else
        {
            ClipToAngle(segment, marginM, chord, stretches);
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

    /// <summary>The two edges of view cut the sides and the centre line into pieces, all in or all out.</summary>
    private void ClipToAngle(Segment segment, double marginM, Interval chord, List<Interval> stretches)
    {
        var side = new Point(-segment.Direction.Y, segment.Direction.X) * marginM;
        Span<double> cuts = [chord.From, chord.To, 0, 0, 0, 0, 0, 0];
        for (var i = 0; i < 6; i++)
        {
            var edge = Point.FromAngle(Origin.Yaw + ((i < 3 ? 0.5 : -0.5) * FieldOfViewRad));
            var start = segment.Start + (side * ((i % 3) - 1));
            var along = edge.Cross(Origin.Position - start) / edge.Cross(segment.Direction);
            cuts[2 + i] = double.IsFinite(along) ? Math.Clamp(along, chord.From, chord.To) : chord.From;
        }

        cuts.Sort();
        for (var i = 0; i + 1 < cuts.Length; i++)
        {
            var middle = segment.Start + (segment.Direction * ((cuts[i] + cuts[i + 1]) / 2));
            if (cuts[i] < cuts[i + 1] && Contains(middle) && Contains(middle + side) && Contains(middle - side))
            {
                Append(stretches, segment.StartM + cuts[i], segment.StartM + cuts[i + 1]);
            }
        }
    }
}
