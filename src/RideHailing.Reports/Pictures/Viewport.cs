using RideHailing.Core.Campus;

namespace RideHailing.Reports.Pictures;

/// <summary>Fits a campus into a picture, with the map's y axis upward.</summary>
internal sealed class Viewport
{
    public const double WidthPx = 1000;
    public const double MarginPx = 28;

    private const double TallestPx = 1200;

    /// <summary>A place that is farther than this from its stop does not widen the picture.</summary>
    private const double NearM = 100;

    private readonly Point centre;

    public Viewport(CampusGraph campus)
    {
        var points = campus.Nodes.Select(node => node.Position)
            .Concat(campus.Links.SelectMany(link => link.Path.Points))
            .Concat(campus.Places.Where(place => place.WalkM <= NearM).Select(place => place.Position)).ToList();
        var low = new Point(points.Min(point => point.X), points.Min(point => point.Y));
        var size = new Point(points.Max(point => point.X), points.Max(point => point.Y)) - low;
        centre = low + (size * 0.5);
        PxPerM = Math.Min((WidthPx - (2 * MarginPx)) / Math.Max(size.X, 1), TallestPx / Math.Max(size.Y, 1));
        HeightPx = (size.Y * PxPerM) + (3 * MarginPx);
    }

    public double PxPerM { get; }

    public double HeightPx { get; }

    /// <summary>The greatest of 1, 2, 5, 10, 20 and so on that is no more than a value.</summary>
    public static double RoundDown(double value)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }

    public Point ToPixels(Point metres) =>
        new((WidthPx / 2) + ((metres.X - centre.X) * PxPerM), (HeightPx / 2) - ((metres.Y - centre.Y) * PxPerM));

    /// <summary>A link in pixels, moved to the right of its direction so that it clears the link back.</summary>
    public Polyline Trace(Link link, double rightPx = 0)
    {
        var points = link.Path.Points.Select(ToPixels).ToList();
        return new Polyline(points.Select((point, i) =>
        {
            var ahead = Direction(points[Math.Max(i - 1, 0)], point)
                + Direction(point, points[Math.Min(i + 1, points.Count - 1)]);
            return point + (Point.FromAngle(ahead.Angle + (Math.PI / 2)) * rightPx);
        }));
    }

    private static Point Direction(Point from, Point to) => from == to ? default : Point.FromAngle((to - from).Angle);
}
