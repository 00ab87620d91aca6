using System.Text;
using RideHailing.Core.Campus;
using RideHailing.Core.Lanes;

namespace RideHailing.Maps.Nav2;

/// <summary>
/// Draws a campus for Nav2's map server: an occupancy grid, a keep-out mask and a speed mask. The graph has no kerbs,
/// so it assumes streets of one width, with corners and turning places that have room for the vehicle.
/// </summary>
/// <param name="campus">The map, which has a drivable link.</param>
/// <param name="vehicle">How the vehicle steers.</param>
/// <param name="streetWidthM">A link whose own width is less keeps that.</param>
/// <param name="resolutionM">The side of a cell.</param>
internal sealed class StreetGrids(CampusGraph campus, VehicleSettings vehicle, double streetWidthM, double resolutionM)
{
    private const byte Free = 254;
    private const byte Occupied = 0;

    // From the middle of the rear axle to beyond the front corner that swings out in a turn.
    private const double SweptM = 2.75;

    // The local costmap of a vehicle at the edge stays on the grid.
    private const double BorderM = 20;

    // A localiser may place a vehicle this far outside the street, and it must still be able to drive back.
    private const double KeepOutSlackM = 1;

    private readonly List<Link> roads = [.. campus.Links.Where(link => link.Drivable)];

    /// <summary>The dead ends and marked places, at each of which a turning circle is drawn.</summary>
    public int TurningCircles => Turns().Where(turn => turn.IsUTurn).DistinctBy(turn => turn.From.To).Count();

    /// <summary>Each picture and its YAML, by file name.</summary>
    /// <param name="topSpeedMps">The speed mask holds each limit as a percentage of this.</param>
    public IEnumerable<(string Name, byte[] Bytes)> Files(double topSpeedMps)
    {
        // A cell of two streets gets the lower limit. Zero means no limit, so the least is one.
        var speeds = Blank(0);
        foreach (var road in roads.OrderByDescending(link => link.Spec.SpeedMps))
        {
            var percent = Math.Clamp(Math.Floor(100 * road.Spec.SpeedMps / topSpeedMps), 1, 100);
            Draw(speeds, road.Path.Points, HalfWidthM(road) + SweptM, (byte)percent);
        }

        return
        [
            .. Pair("map", Streets(0), "trinary"),
            .. Pair("keepout", Streets(KeepOutSlackM), "trinary"),
            .. Pair("speed", speeds, "raw"),
        ];
    }

    private static void Draw(Raster raster, IReadOnlyList<Point> line, double radiusM, byte value)
    {
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            raster.Stroke(from, to, radiusM, value);
        }
    }

    private static (string Name, byte[] Bytes)[] Pair(string name, Raster raster, string mode)
    {
        var yaml = $"image: {name}.pgm\nmode: {mode}\nresolution: {raster.ResolutionM:0.0###}\n"
            + $"origin: [{raster.Origin.X:0.0}, {raster.Origin.Y:0.0}, 0.0]\n"
            + "negate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.25\n";
        return [($"{name}.pgm", raster.ToPgm()), ($"{name}.yaml", Encoding.UTF8.GetBytes(yaml))];
    }

    private double HalfWidthM(Link road) => Math.Min(streetWidthM, road.Spec.WidthM) / 2;

    private Raster Blank(byte background)
    {
        var points = roads.SelectMany(road => road.Path.Points).ToList();
        var borderM = BorderM + (streetWidthM / 2) + vehicle.PathRadiusM;
        var low = new Point(Math.Floor(points.Min(at => at.X) - borderM), Math.Floor(points.Min(at => at.Y) - borderM));
        var high = new Point(points.Max(at => at.X) + borderM, points.Max(at => at.Y) + borderM);
        return new Raster(low, high, resolutionM, background);
    }

    private Raster Streets(double slackM)
    {
        var raster = Blank(Occupied);
        roads.ForEach(road => Draw(raster, road.Path.Points, HalfWidthM(road) + slackM, Free));
        var lanes = new LaneBuilder(campus, vehicle, double.PositiveInfinity, spacingM: 1);
        foreach (var turn in Turns())
        {
            var lane = lanes.Build([turn.From, turn.To], turn.From.Path.At(0));
            var curve = lane.Points.Where(point => point.Turn == turn).Select(point => point.Pose.Position);
            Draw(raster, [.. curve], SweptM + slackM, Free);
            if (turn.IsUTurn)
            {
                var node = campus[turn.From.To].Position;
                raster.Stroke(node, node, vehicle.PathRadiusM + SweptM + slackM, Free);
            }
        }

        return raster;
    }

    /// <summary>The turns that the streets are drawn to allow: no U-turn where there is another way on.</summary>
    private IEnumerable<Turn> Turns()
    {
        var costs = new TurnCosts(campus, vehicle with { UTurns = UTurnRule.TurningPlaces });
        return roads.SelectMany(road => campus.Outgoing(road.To).ToArray()
            .Where((_, i) => double.IsFinite(costs.After(road)[i])).Select(exit => new Turn(road, exit)));
    }
}
