using RideHailing.Core.Campus;

namespace RideHailing.Tests.Nodes.Navigation;

/// <summary>
/// Streets 8 m wide along a campus's links, with obstacles, and a grid planner that knows no traffic rules.
/// </summary>
internal sealed class Streets(CampusGraph campus)
{
    private const double HalfWidthM = 4;
    private const double VehicleRadiusM = 0.9;
    private const double CellM = 0.5;

    private readonly Dictionary<(int, int), double> kerbs = [];

    /// <summary>Each is a line with a thickness to either side.</summary>
    public List<(Polyline Line, double RadiusM)> Obstacles { get; } = [];

    public void Put(double x, double y, double radiusM) => Obstacles.Add((new Polyline([new(x, y)]), radiusM));

    public void Wall(Point from, Point to) => Obstacles.Add((new Polyline([from, to]), 0.5));

    public bool IsFree(Point place) => Math.Min(ToKerbM(place), ToObstacleM(place)) > VehicleRadiusM;

    /// <summary>
    /// The shortest way that keeps clear where it can, as poses with no heading. Empty if there is none.
    /// </summary>
    public List<Pose> Plan(Point from, Point to, Func<Point, bool> known)
    {
        var (start, goal) = (CellOf(from), CellOf(to));
        var before = new Dictionary<(int X, int Y), ((int, int) Cell, double Cost)> { [start] = (start, 0) };
        var open = new PriorityQueue<(int X, int Y), double>([(start, 0)]);
        while (IsFree(to) && known(to) && open.TryDequeue(out var cell, out _))
        {
            if (cell == goal)
            {
                List<Pose> path = [new(to, 0)];
                for (; cell != start; cell = before[cell].Cell)
                {
                    path.Insert(0, new Pose(MiddleOf(before[cell].Cell), 0));
                }

                return path;
            }

            foreach (var next in Enumerable.Range(0, 9).Select(i => (cell.X + (i % 3) - 1, cell.Y + (i / 3) - 1)))
            {
                var place = MiddleOf(next);
                var kerbM = kerbs.TryGetValue(next, out var knownM) ? knownM : kerbs[next] = ToKerbM(place);
                var roomM = Math.Min(kerbM, ToObstacleM(place));
                var cost = before[cell].Cost
                    + (place.DistanceTo(MiddleOf(cell)) * (1 + (4 * Math.Max(0, 2.5 - roomM))));
                if (roomM > VehicleRadiusM && known(place)
                    && (!before.TryGetValue(next, out var old) || cost < old.Cost))
                {
                    before[next] = (cell, cost);
                    open.Enqueue(next, cost + (1.2 * place.DistanceTo(to)));
                }
            }
        }

        return [];
    }

    private static (int X, int Y) CellOf(Point place) =>
        ((int)Math.Round(place.X / CellM), (int)Math.Round(place.Y / CellM));

    private static Point MiddleOf((int X, int Y) cell) => new(cell.X * CellM, cell.Y * CellM);

    private double ToKerbM(Point place) => HalfWidthM - campus.Links.Min(link => link.Path.Project(place).OffM);

    private double ToObstacleM(Point place) => Obstacles.Select(each => each.Line.Project(place).OffM - each.RadiusM)
        .DefaultIfEmpty(double.PositiveInfinity).Min();
}
