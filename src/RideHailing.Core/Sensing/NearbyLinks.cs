using System.Runtime.InteropServices;
using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>The walkable pieces of links around one sensor, sought again only when it has moved some way.</summary>
internal sealed class NearbyLinks(CampusGraph campus)
{
    /// <summary>The cosine of the widest angle between a walker's way and a link's.</summary>
    public const double LeastAlignment = 0.75;

    /// <summary>What a right angle between the two weighs against metres off the centre line.</summary>
    private const double MisalignmentM = 20;

    private const double SlackM = 10;

    private readonly List<Segment> segments = [];
    private readonly Vicinity vicinity = new(campus);
    private (Point Centre, double RangeM)? sought;

    /// <summary>Ordered by link, and then along it.</summary>
    public ReadOnlySpan<Segment> Segments => CollectionsMarshal.AsSpan(segments);

    public void MoveTo(Footprint footprint)
    {
        var position = footprint.Origin.Position;
        if (sought is not var (centre, rangeM) || rangeM != footprint.RangeM || centre.DistanceTo(position) > SlackM)
        {
            sought = (position, footprint.RangeM);
            vicinity.Near(position, footprint.RangeM + (campus.Grid.WidestM / 2) + SlackM, segments);
            segments.RemoveAll(static segment => !segment.Link.Walkable);
        }
    }

    /// <summary>The piece that a walker is going along, if any, and whether they are in any corridor at all.</summary>
    /// <param name="position">Where they are.</param>
    /// <param name="way">A unit vector.</param>
    public (Segment? Segment, double AlongM, bool InCorridor) Match(Point position, Point way)
    {
        (Segment? Segment, double AlongM, bool InCorridor) best = default;
        var leastMisfitM = double.PositiveInfinity;
        foreach (var segment in Segments)
        {
            var alignment = way.Dot(segment.Direction);
            if (alignment < LeastAlignment && best.InCorridor)
            {
                continue;
            }

            var (alongM, offM) = segment.Project(position);
            if (offM > segment.Link.Spec.WidthM / 2)
            {
                continue;
            }

            best.InCorridor = true;
            var misfitM = offM + (MisalignmentM * (1 - alignment));
            if (alignment >= LeastAlignment && misfitM < leastMisfitM)
            {
                best.Segment = segment;
                best.AlongM = segment.StartM + alongM;
                leastMisfitM = misfitM;
            }
        }

        return best;
    }
}
