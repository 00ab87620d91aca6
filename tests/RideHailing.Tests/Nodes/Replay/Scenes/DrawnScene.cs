using MathNet.Numerics.Distributions;
using RideHailing.Core.Campus;

namespace RideHailing.Tests.Nodes.Replay.Scenes;

/// <summary>
/// Streets that meet at node 0, with Poisson flows of walkers from each arm to each other, a few people who stand, and
/// a sensor somewhere among them. All of it is drawn from one seed.
/// </summary>
internal sealed class DrawnScene
{
    public const double SpanS = 600;

    private const double ArmM = 90;
    private const double DriveMps = 4;

    private static readonly double[][] Shapes = [[0, 180], [0, 130], [0, 180, 90], [0, 180, 90, 270], [0, 180, 115]];

    private readonly Point[] arms;
    private readonly double[,] ratesPerS;
    private readonly List<(Polyline Way, double StartS, double SpeedMps)> walkers = [];
    private readonly List<Point> standing = [];
    private readonly Pose parked;

    public DrawnScene(Random random, SensorPlacing placing)
    {
        Placing = placing;
        var turnDeg = 360 * random.NextDouble();
        arms = Array.ConvertAll(
            Shapes[random.Next(Shapes.Length)], degrees => Point.FromAngle(double.DegreesToRadians(degrees + turnDeg)));
        WidthM = 6 + random.Next(9);
        Campus = new CampusGraph(
            arms.Select((arm, index) => new Node(index + 1, arm * ArmM)).Append(new Node(0, default)),
            Enumerable.Range(1, arms.Length).SelectMany(end => new LinkSpec[] { new(0, end), new(end, 0) })
                .Select(link => link with { WidthM = WidthM }));
        ratesPerS = new double[arms.Length, arms.Length];
        for (var from = 0; from < arms.Length; from++)
        {
            for (var to = 0; to < arms.Length; to++)
            {
                ratesPerS[from, to] = from == to ? 0 : (1 + (5 * random.NextDouble())) / 60 / (arms.Length - 1);
                AddWalkers(random, from, to);
            }
        }

        var alongM = placing is SensorPlacing.AtJunction or SensorPlacing.SurveyOfJunction ? 0 : 30 + random.Next(20);
        var asideM = alongM == 0 ? 0 : (random.NextDouble() - 0.5) * WidthM / 2;
        parked = new Pose((arms[0] * alongM) + (Left(arms[0]) * asideM), arms[0].Angle);
        for (var count = random.Next(6); count > 0; count--)
        {
            standing.Add(parked.Position + (arms[0] * ((2.5 * count) - 7)) + (Left(arms[0]) * (random.Next(5) - 2)));
        }
    }

    public SensorPlacing Placing { get; }

    public CampusGraph Campus { get; }

    public int WidthM { get; }

    public int Arms => arms.Length;

    public double RatePerS(int from, int to) => Enumerable.Range(0, arms.Length)
        .Sum(other => from == 0 ? ratesPerS[other, to - 1] : ratesPerS[from - 1, other]);

    /// <summary>A driving shuttle goes to and fro along the first two arms.</summary>
    public Pose SensorAt(double timeS)
    {
        if (Placing != SensorPlacing.Driving)
        {
            return parked;
        }

        var lapM = DriveMps * timeS % (4 * (ArmM - 20));
        var alongM = Math.Abs(lapM - (2 * (ArmM - 20))) - (ArmM - 20);
        var arm = arms[alongM >= 0 ? 0 : 1];
        var isOutward = lapM > 2 * (ArmM - 20) == alongM >= 0;
        return new Pose(arm * Math.Abs(alongM), (arm * (isOutward ? 1 : -1)).Angle);
    }

    public IEnumerable<(int Person, Point Place)> PeopleAt(double timeS)
    {
        foreach (var (index, (way, startS, speedMps)) in walkers.Index())
        {
            if ((timeS - startS) * speedMps is >= 0 and var alongM && alongM <= way.Length)
            {
                yield return (index, way.At(alongM).Position);
            }
        }

        foreach (var (index, place) in standing.Index())
        {
            yield return (-1 - index, place);
        }
    }

    private static Point Left(Point way) => new(-way.Y, way.X);

    /// <summary>
    /// Each keeps their distance from the centre line, so some turn before the node and some beyond it.
    /// </summary>
    private void AddWalkers(Random random, int from, int to)
    {
        var ratePerS = ratesPerS[from, to];
        for (var startS = -200.0; ratePerS > 0 && (startS += Exponential.Sample(random, ratePerS)) < SpanS;)
        {
            var asideM = (random.NextDouble() - 0.5) * (WidthM - 2);
            var before = Left(arms[from] * -1);
            var after = Left(arms[to]);
            var corner = (before + after) * (asideM / (1 + before.Dot(after)));
            Point[] way = [(arms[from] * ArmM) + (before * asideM), corner, (arms[to] * ArmM) + (after * asideM)];
            walkers.Add((new Polyline(way), startS, Math.Clamp(Normal.Sample(random, 1.4, 0.15), 1, 1.8)));
        }
    }
}
