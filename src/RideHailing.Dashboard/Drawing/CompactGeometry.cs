using RideHailing.Core.Campus;

namespace RideHailing.Dashboard.Drawing;

/// <summary>Geometry as short arrays of numbers, in metres to a tenth.</summary>
internal static class CompactGeometry
{
    /// <summary>[x, y]</summary>
    public static double[] Of(Point point) => [Math.Round(point.X, 1), Math.Round(point.Y, 1)];

    /// <summary>[x, y, yaw]</summary>
    public static double[]? Of(Pose? pose) =>
        pose is { } known ? [.. Of(known.Position), Math.Round(known.Yaw, 2)] : null;

    public static double[][] Of(IEnumerable<Point> points) => [.. points.Select(Of)];

    /// <summary>The way along links, starting this far along the first.</summary>
    public static double[][] Along(IReadOnlyList<Link> links, double startM)
    {
        if (links is not [var first, ..])
        {
            return [];
        }

        var bends = first.Path.Points.SkipWhile(point => first.Path.Project(point).AlongM < startM);
        var rest = links.Skip(1).SelectMany(link => link.Path.Points.Skip(1));
        return Of([first.Path.At(startM).Position, .. bends, .. rest]);
    }
}
