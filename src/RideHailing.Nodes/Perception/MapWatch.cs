using RideHailing.Core.Campus;

namespace RideHailing.Nodes.Perception;

/// <summary>Warns when the shuttle is far from every link, which mostly means a map with another origin.</summary>
internal sealed class MapWatch(CampusGraph campus, Action<string> warn)
{
    private const double OffMapM = 50;
    private const double IntervalS = 1;

    private readonly DebouncedWarning complaint = new(warn, 0);
    private readonly List<Segment> near = [];
    private readonly List<int> scratch = [];
    private double checkedS = double.NegativeInfinity;

    public string? Problem => complaint.Text;

    public void Check(double timeS, Point position)
    {
        if (Math.Abs(timeS - checkedS) < IntervalS)
        {
            return;
        }

        checkedS = timeS;
        campus.Grid.Near(position, OffMapM, near, scratch);
        if (near.Count > 0)
        {
            complaint.End();
        }
        else if (complaint.IsDue(timeS))
        {
            complaint.Raise(timeS, Describe(position));
        }
    }

    private string Describe(Point position)
    {
        var nearest = campus.Nodes.MinBy(node => node.Position.DistanceTo(position))!;
        return $"The shuttle is off the map: at ({position.X:F0}, {position.Y:F0}) it is "
            + $"{nearest.Position.DistanceTo(position):F0} m from the nearest node, {nearest.MapId}. Check that the "
            + "map and the localization share one origin.";
    }
}
