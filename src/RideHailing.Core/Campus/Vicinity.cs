using System.Runtime.InteropServices;

namespace RideHailing.Core.Campus;

/// <summary>
/// Finds the pieces of links near something that moves. It keeps those of a wider circle, and so asks the grid only
/// now and then.
/// </summary>
internal sealed class Vicinity(CampusGraph campus)
{
    private const double SlackM = 40;

    private readonly List<Segment> around = [];
    private readonly List<int> scratch = [];
    private Point centre;
    private double reachM = double.NegativeInfinity;

    /// <summary>Replaces <paramref name="found"/> with the segments within a radius, by link and along it.</summary>
    public void Near(Point position, double radiusM, List<Segment> found)
    {
        if (!(centre.DistanceTo(position) + radiusM < reachM))
        {
            centre = position;
            reachM = radiusM + SlackM;
            campus.Grid.Near(centre, reachM, around, scratch);
        }

        found.Clear();
        foreach (var segment in CollectionsMarshal.AsSpan(around))
        {
            if (segment.IsWithin(radiusM, position))
            {
                found.Add(segment);
            }
        }
    }
}
