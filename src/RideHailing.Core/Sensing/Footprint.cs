using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>The sector of ground that a sensor sees.</summary>
/// <param name="Origin">The sensor's place and the way it looks, in the map frame.</param>
/// <param name="RangeM">How far it sees.</param>
/// <param name="FieldOfViewRad">The whole angle that it sees.</param>
internal readonly record struct Footprint(Pose Origin, double RangeM, double FieldOfViewRad = Math.Tau)
{
    /// <summary>Hardly anyone walks this near the edge of a corridor.</summary>
    private const double VergeM = 1;

    private const double ShortestM = 3;
    private const int Lanes = 8;

    /// <summary>Where set, it says which stretches are in view, and the sector only bounds them.</summary>
    public SurveyedGround? Ground { get; init; }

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
    /// Replaces <paramref name="stretches"/> with those of a link that are in view from side to side, in metres along
    /// it and in order. Where only one pavement can be seen, the walkers on the other would be missed.
    /// </summary>
    /// <param name="segments">The nearby pieces of one link, in order.</param>
    /// <param name="partly">Whether any line along the corridor will do where no stretch is wholly in view.</param>
    /// <param name="stretches">The result.</param>
    /// <returns>Their length in all.</returns>
    public double Clip(ReadOnlySpan<Segment> segments, bool partly, List<Interval> stretches)
    {
        var link = segments[0].Link;
        if (Ground is not null)
        {
            stretches.Clear();
            Ground.Clip(link, stretches);
            return LengthOf(stretches);
        }

        var wholeM = ClipLane(segments, 0, Math.Min(link.Spec.WidthM / 2, WidestMarginM), stretches);
        if (wholeM >= ShortestM || !partly)
        {
            return wholeM;
        }

        var best = (LeftM: 0.0, LengthM: 0.0);
        for (var lane = 0; lane <= Lanes; lane++)
        {
            var leftM = link.Spec.WidthM * (((double)lane / Lanes) - 0.5);
            var lengthM = ClipLane(segments, leftM, 0, stretches);
            best = lengthM > best.LengthM ? (leftM, lengthM) : best;
        }

        return ClipLane(segments, best.LeftM, 0, stretches);
    }

    /// <summary>Whether a link that it has in view from side to side is sure to pass the next test.</summary>
    public bool Spans(Link link) => AllRound && (link.Spec.WidthM / 2) - VergeM < WidestMarginM;

    /// <summary>Whether someone who kept to either edge of a link's corridor would be seen.</summary>
    public bool ReachesBothSides(ReadOnlySpan<Segment> segments, List<Interval> scratch)
    {
        var edgeM = Math.Max(0, (segments[0].Link.Spec.WidthM / 2) - VergeM);
        return Ground is not null
            || (ClipLane(segments, edgeM, 0, scratch) > 0 && ClipLane(segments, -edgeM, 0, scratch) > 0);
    }

    private static double LengthOf(List<Interval> stretches)
    {
        var lengthM = 0.0;
        foreach (var stretch in stretches)
        {
            lengthM += stretch.To - stretch.From;
        }

        return lengthM;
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

    /// <summary>Finds where a band along a link is in view, and returns the length of that.</summary>
    private double ClipLane(ReadOnlySpan<Segment> segments, double leftM, double marginM, List<Interval> stretches)
    {
        stretches.Clear();
        foreach (var segment in segments)
        {
            var start = segment.Start + (new Point(-segment.Direction.Y, segment.Direction.X) * leftM);
            var toSensor = Origin.Position - start;
            var farSideM = Math.Abs(segment.Direction.Cross(toSensor)) + marginM;
            var reach = Math.Sqrt(Math.Max(0, (RangeM * RangeM) - (farSideM * farSideM)));
            var foot = toSensor.Dot(segment.Direction);
            var chord = new Interval(Math.Max(0, foot - reach), Math.Min(segment.LengthM, foot + reach));
            if (!chord.IsEmpty && AllRound)
            {
                Append(stretches, segment.StartM + chord.From, segment.StartM + chord.To);
            }
            else if (!chord.IsEmpty)
            {
                ClipToAngle(segment, start, marginM, chord, stretches);
            }
        }

        return LengthOf(stretches);
    }

    /// <summary>The two edges of view cut the sides and the centre line into pieces, all in or all out.</summary>
    private void ClipToAngle(Segment segment, Point centre, double marginM, Interval chord, List<Interval> stretches)
    {
        var side = new Point(-segment.Direction.Y, segment.Direction.X) * marginM;
        Span<double> cuts = [chord.From, chord.To, 0, 0, 0, 0, 0, 0];
        for (var i = 0; i < 6; i++)
        {
            var edge = Point.FromAngle(Origin.Yaw + ((i < 3 ? 0.5 : -0.5) * FieldOfViewRad));
            var start = centre + (side * ((i % 3) - 1));
            var along = edge.Cross(Origin.Position - start) / edge.Cross(segment.Direction);
            cuts[2 + i] = double.IsFinite(along) ? Math.Clamp(along, chord.From, chord.To) : chord.From;
        }

        cuts.Sort();
        for (var i = 0; i + 1 < cuts.Length; i++)
        {
            var middle = centre + (segment.Direction * ((cuts[i] + cuts[i + 1]) / 2));
            if (cuts[i] < cuts[i + 1] && Contains(middle) && Contains(middle + side) && Contains(middle - side))
            {
                Append(stretches, segment.StartM + cuts[i], segment.StartM + cuts[i + 1]);
            }
        }
    }
}
