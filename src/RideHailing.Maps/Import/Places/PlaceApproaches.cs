using RideHailing.Core.Campus;
using RideHailing.Maps.Import.Network;
using LineString = NetTopologySuite.Geometries.LineString;

namespace RideHailing.Maps.Import.Places;

/// <summary>The ways on foot from a place's doors to the junctions of a network.</summary>
/// <param name="network">The simplified network.</param>
/// <param name="obstacles">Fences, walls and shores, which a walk from a door to a path should not cross.</param>
internal sealed class PlaceApproaches(WayNetwork network, IEnumerable<IReadOnlyList<Point>> obstacles)
{
    /// <summary>A place farther than this from every link is not of the campus.</summary>
    public const double FarthestM = 1000;

    /// <summary>A walk where no path is mapped is taken to be this much longer than the straight line.</summary>
    private const double Detour = 1.3;

    /// <summary>How much farther than the nearest way someone may cut across to another.</summary>
    private const double ShortCutM = 15;
    private const double LongestWayRoundM = 150;

    private readonly SpatialIndex<Stretch> ways = new(network.Stretches, each => each.Path.Points);
    private readonly SpatialIndex<LineString> fences = new(
        obstacles.SelectMany(line => line.Zip(line.Skip(1), (a, b) => SourceShape.LineOf([a, b]))),
        SourceShape.PointsOf);

    public List<StopWalks.Walk> Of(PlaceSite site) => [.. site.Doors.SelectMany(door => Legs(door).SelectMany(leg =>
        new[] { leg.Way.From, leg.Way.To }.Select(end => new StopWalks.Walk(end, leg.Way.Use.Walk
            ? (Detour * leg.OffM) + (end == leg.Way.From ? leg.AlongM : leg.Way.LengthM - leg.AlongM)
            : Detour * door.DistanceTo(end.Position)))))];

    private List<Leg> Legs(Point door)
    {
        List<Leg> legs = [];
        foreach (var reachM in new[] { 60, 250, FarthestM })
        {
            var near = ways.Near(reachM, door).Select(way => Leg.To(way, door));
            legs = [.. near.Where(leg => leg.OffM <= reachM).OrderBy(leg => leg.OffM)];
            var clear = legs.TakeWhile(leg => leg.OffM <= legs[0].OffM + LongestWayRoundM)
                .Where(leg => IsClear(door, leg));
            if (clear.FirstOrDefault() is { } nearest && nearest.OffM + ShortCutM <= reachM)
            {
                var rivals = legs.TakeWhile(leg => leg.OffM <= nearest.OffM + ShortCutM);
                return [.. rivals.Where(leg => IsClear(door, leg))];
            }

            if (legs is [var first, ..] && first.OffM + LongestWayRoundM + ShortCutM <= reachM)
            {
                break;
            }
        }

        // What is fenced all round has a gate that the map does not show.
        return [.. legs.TakeWhile(leg => leg.OffM <= legs[0].OffM + ShortCutM)];
    }

    private bool IsClear(Point door, Leg leg)
    {
        Point[] ends = [door, leg.Way.Path.At(leg.AlongM).Position];
        return leg.OffM < 1 || !fences.Near(0, ends).Any(SourceShape.LineOf(ends).Intersects);
    }

    /// <summary>The straight line from a door to the nearest point of a way.</summary>
    private sealed record Leg(Stretch Way, double AlongM, double OffM)
    {
        public static Leg To(Stretch way, Point door)
        {
            var (alongM, offM) = way.Path.Project(door);
            return new Leg(way, alongM, offM);
        }
    }
}
