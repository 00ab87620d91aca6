namespace RideHailing.Core.Campus;

/// <summary>A path of straight segments, measured in metres from its start.</summary>
internal sealed class Polyline
{
    private const double ShortestSegmentM = 1e-6;

    private readonly Point[] points;
    private readonly double[] starts;
    private readonly double[] yaws;
    private readonly Point[] directions;

    /// <summary>Repeated points are dropped, so every segment has a direction.</summary>
    public Polyline(IEnumerable<Point> corners)
    {
        var kept = new List<Point>();
        foreach (var corner in corners)
        {
            if (kept.Count == 0 || kept[^1].DistanceTo(corner) > ShortestSegmentM)
            {
                kept.Add(corner);
            }
        }

        points = [.. kept];
        starts = new double[points.Length];
        yaws = new double[points.Length];
        directions = new Point[points.Length];
        for (var i = 1; i < points.Length; i++)
        {
            yaws[i - 1] = (points[i] - points[i - 1]).Angle;
            starts[i] = starts[i - 1] + points[i - 1].DistanceTo(points[i]);
            directions[i - 1] = (points[i] - points[i - 1]) * (1 / (starts[i] - starts[i - 1]));
        }

        Length = starts[^1];
    }

    public IReadOnlyList<Point> Points => points;

    public double Length { get; }

    /// <summary>The place and heading at a distance, which is clamped to the path.</summary>
    public Pose At(double alongM)
    {
        if (points.Length == 1)
        {
            return new Pose(points[0], 0);
        }

        var (i, last) = (0, points.Length - 2);
        while (i < last)
        {
            var middle = (i + last + 1) / 2;
            (i, last) = starts[middle] <= alongM ? (middle, last) : (i, middle - 1);
        }

        var step = points[i + 1] - points[i];
        var share = Math.Clamp((alongM - starts[i]) / (starts[i + 1] - starts[i]), 0, 1);
        return new Pose(points[i] + (step * share), yaws[i]);
    }

    /// <inheritdoc cref="Pose.Misfit(double, double)"/>
    public double Misfit(Pose pose)
    {
        var (alongM, offM) = Project(pose.Position);
        return pose.Misfit(offM, At(alongM).Yaw);
    }

    /// <summary>How far along the nearest point of the path is, and how far it is from the given one.</summary>
    public (double AlongM, double OffM) Project(Point point)
    {
        var best = (AlongM: 0.0, OffM: points[0].DistanceTo(point));
        for (var i = 0; i + 1 < points.Length; i++)
        {
            var length = starts[i + 1] - starts[i];
            var direction = directions[i];
            var along = Math.Clamp((point - points[i]).Dot(direction), 0, length);
            var off = point.DistanceTo(points[i] + (direction * along));
            if (off < best.OffM)
            {
                best = (starts[i] + along, off);
            }
        }

        return best;
    }
}
