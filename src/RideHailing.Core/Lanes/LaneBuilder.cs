using RideHailing.Core.Campus;

namespace RideHailing.Core.Lanes;

/// <summary>
/// Lays a lane along a route: on the vehicle's own side of each street, round each corner at a radius that it can
/// steer, and ending at the kerb short of the junction.
/// </summary>
/// <param name="campus">The map.</param>
/// <param name="vehicle">How the vehicle steers.</param>
/// <param name="hailRangeM">A shuttle stops well within this distance of its node.</param>
/// <param name="spacingM">From one point of a lane to the next.</param>
internal sealed class LaneBuilder(CampusGraph campus, VehicleSettings vehicle, double hailRangeM, double spacingM)
{
    // A gentler change of direction is a bend in the road, not a turn.
    private const double StraightRad = 20 * Math.PI / 180;

    // Changing lane takes this many metres along for each metre across.
    private const double Taper = 3;

    // A gentle bend is taken as widely as it can be without leaving the lane by more than this.
    private const double CutM = 0.5;

    // An exact fit is no fit after rounding.
    private const double SlackM = 0.1;

    // A curve that turns this much more than the road does has a loop in it, and needs more room.
    private const double LoopRad = 3.3;
    private const double WideningM = 0.5;

    /// <summary>The room that a vehicle leaves before an obstacle, so that it can still steer round it.</summary>
    public double GapM => vehicle.TurnRadiusM + 1;

    /// <summary>How far a junction reaches along each of its links.</summary>
    public double JunctionM => Math.Max(vehicle.StopLineM, GapM);

    /// <summary>How far before the end of a link a vehicle stands, to keep out of the junction.</summary>
    public double StopLineM(Link link)
    {
        var ways = campus.Outgoing(link.To).ToArray().Concat(campus.Incoming(link.To).ToArray())
            .Where(other => other.Drivable && other.From != link.From && other.To != link.From).ToList();
        var midStreet = ways.DistinctBy(other => other.From == link.To ? other.To : other.From).Count() == 1
            && ways.Exists(other => other.From == link.To && Math.Abs(new Turn(link, other).AngleRad) < StraightRad);
        return midStreet ? 0 : Math.Min(vehicle.StopLineM, hailRangeM / 2);
    }

    /// <summary>The point at which to wait before the junction that follows a point, if the lane enters one.</summary>
    public int? StopLineOn(Lane lane, int index) =>
        lane.NextLinkAfter(index) is { } next && StopLineM(lane[index].Link) is > 0 and var lineM
            ? Math.Min(lane.StartOfTurn(next), next - lane.Span(lineM + 1))
            : null;

    /// <summary>The lane from a vehicle's pose to the end of a route.</summary>
    /// <param name="links">The route, from the link that the vehicle is on.</param>
    /// <param name="from">The vehicle's pose.</param>
    /// <param name="narrow">Links that have room only in the middle.</param>
    public Lane Build(IReadOnlyList<Link> links, Pose from, IReadOnlySet<Link>? narrow = null)
    {
        var line = new CentreLine(links, link => narrow?.Contains(link) == true ? 0 : OffsetOf(link));
        var startM = links[0].Path.Project(from.Position).AlongM;
        var curves = Fit(line, from, [Join(line, from, startM), .. Corners(line, startM)]);

        // A stop that would fall in a turn moves to its end.
        var stopM = curves.Where(each => each.Zone.Turn is not null).Select(each => each.Zone.ToM)
            .Append(line.LengthM - StopLineM(links[^1])).Max();
        var points = new List<LanePoint>();
        foreach (var (alongM, point) in Walk(line, curves))
        {
            points.Add(point);
            if (alongM + (spacingM / 2) >= stopM)
            {
                break;
            }
        }

        return EndingWith(points);
    }

    /// <summary>Every point from the first curve on, without end, and how far along the centre line each is.</summary>
    private IEnumerable<(double AlongM, LanePoint Point)> Walk(
        CentreLine line, List<(Zone Zone, DubinsCurve Curve)> curves)
    {
        var alongM = curves[0].Zone.FromM;
        foreach (var (zone, curve) in curves)
        {
            for (; alongM < zone.FromM; alongM += spacingM)
            {
                yield return (alongM, line.At(alongM));
            }

            var onCurveM = alongM - zone.FromM;
            for (; onCurveM < curve.LengthM; onCurveM += spacingM)
            {
                var besideM = double.Lerp(zone.FromM, zone.ToM, onCurveM / curve.LengthM);
                yield return (besideM, new LanePoint(curve.At(onCurveM), line.At(besideM).Link, zone.Turn));
            }

            alongM = zone.ToM + onCurveM - curve.LengthM;
        }

        for (; ; alongM += spacingM)
        {
            yield return (alongM, line.At(alongM));
        }
    }

    private Lane EndingWith(List<LanePoint> points)
    {
        var last = points[^1];
        var room = Enumerable.Range(1, (int)Math.Round(GapM / spacingM))
            .Select(i => new LanePoint(last.Pose.Ahead(i * spacingM), last.Link));
        return new Lane([.. points, .. room], points.Count - 1, spacingM);
    }

    private double OffsetOf(Link link) => campus.FindLink(link.To, link.From) is { Drivable: true }
        ? Math.Clamp(vehicle.LaneOffsetM, -link.Spec.WidthM / 4, link.Spec.WidthM / 4)
        : 0;

    /// <summary>The stretch in which the vehicle gets from where it is into its lane.</summary>
    private Zone Join(CentreLine line, Pose from, double startM)
    {
        var beside = line.At(startM);
        var turningRad = Math.Abs(Turn.Between(from.Yaw, beside.Pose.Yaw));
        var reverse = campus.FindLink(beside.Link.To, beside.Link.From);
        var zone = new Zone(startM, startM + SlackM, vehicle.PathRadiusM, null) { Joins = true };
        if (turningRad > Turn.SharpestCornerRad && reverse is not null)
        {
            return zone with { Turn = new Turn(reverse, beside.Link) };
        }

        var acrossM = Math.Min(from.Position.DistanceTo(beside.Pose.Position), vehicle.PathRadiusM);
        return zone with { ToM = zone.ToM + (Taper * acrossM) };
    }

    private IEnumerable<Zone> Corners(CentreLine line, double startM)
    {
        foreach (var (before, after) in line.Pieces.Zip(line.Pieces.Skip(1)).Where(at => at.Second.StartM >= startM))
        {
            var angle = Turn.Between(before.Start.Yaw, after.Start.Yaw);
            var roomM = Math.Min(Math.Min(before.LengthM, after.LengthM) / 3, after.StartM - startM);
            var radiusM = RadiusOf(Math.Abs(angle), roomM);
            var offsetM = (before.OffsetM + after.OffsetM) / 2;
            var round = Math.Abs(angle) > Turn.SharpestCornerRad;

            // A U-turn swings out and goes round the node. Any other turn starts where its arc meets the lane.
            var halfM = round
                ? Math.Sqrt(Math.Max(0, (4 * radiusM * radiusM) - Math.Pow(radiusM + Math.Abs(offsetM), 2)))
                : Math.Max(0, radiusM - (Math.Sign(angle) * offsetM)) * Math.Tan(Math.Abs(angle) / 2);
            halfM += SlackM + (Taper * Math.Abs(before.OffsetM - after.OffsetM) / 2);
            var turns = before.Link != after.Link && Math.Abs(angle) >= StraightRad;
            yield return new Zone(
                after.StartM - halfM, after.StartM + halfM, radiusM, turns ? new Turn(before.Link, after.Link) : null);
        }
    }

    /// <param name="angleRad">The size of a bend.</param>
    /// <param name="roomM">How far its arc may reach along the road to either side.</param>
    private double RadiusOf(double angleRad, double roomM)
    {
        const double WidestM = 200;
        var gentleM = Math.Min(CutM / ((1 / Math.Cos(angleRad / 2)) - 1), roomM / Math.Tan(angleRad / 2));
        var tightestM = vehicle.PathRadiusM;
        return tightestM > 0 && gentleM > tightestM ? Math.Min(gentleM, WidestM) : tightestM;
    }

    /// <summary>Gives each zone its curve. A zone too tight for one grows, and zones that overlap become one.</summary>
    private List<(Zone Zone, DubinsCurve Curve)> Fit(CentreLine line, Pose from, List<Zone> zones)
    {
        var fitted = new List<(Zone Zone, DubinsCurve Curve)>();
        for (var next = 0; next < zones.Count;)
        {
            var zone = zones[next++];
            var widestM = zone.LengthM + (4 * vehicle.PathRadiusM);
            while (true)
            {
                if (fitted.Count > 0 && zone.FromM < fitted[^1].Zone.ToM)
                {
                    zone = fitted[^1].Zone.With(zone);
                    fitted.RemoveAt(fitted.Count - 1);
                    widestM = zone.LengthM + (4 * vehicle.PathRadiusM);
                    continue;
                }

                var start = zone.Joins ? from : line.At(zone.FromM).Pose;
                var curve = new DubinsCurve(start, line.At(zone.ToM).Pose, zone.RadiusM);
                var netRad = Math.Abs(Turn.Between(start.Yaw, line.At(zone.ToM).Pose.Yaw));
                var neededRad = netRad > Turn.SharpestCornerRad ? Math.Tau : netRad;
                if (curve.TurningRad <= neededRad + LoopRad || zone.LengthM >= widestM)
                {
                    fitted.Add((zone, curve));
                    break;
                }

                zone = zone with
                {
                    FromM = zone.FromM - (zone.Joins ? 0 : WideningM),
                    ToM = zone.ToM + WideningM,
                    RadiusM = vehicle.PathRadiusM,
                };
            }
        }

        return fitted;
    }

    /// <summary>A stretch of the centre line along which the lane is a curve.</summary>
    private sealed record Zone(double FromM, double ToM, double RadiusM, Turn? Turn)
    {
        public double LengthM => ToM - FromM;

        /// <summary>Whether it starts at the vehicle.</summary>
        public bool Joins { get; init; }

        public Zone With(Zone later) => this with
        {
            FromM = Joins ? FromM : Math.Min(FromM, later.FromM),
            ToM = Math.Max(ToM, later.ToM),
            RadiusM = Math.Min(RadiusM, later.RadiusM),
            Turn = Turn is { IsUTurn: true } ? Turn : later.Turn ?? Turn,
        };
    }
}
