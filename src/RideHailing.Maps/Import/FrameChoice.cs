using RideHailing.Core.Campus;
using RideHailing.Maps.Frames;
using RideHailing.Maps.Osm;

namespace RideHailing.Maps.Import;

/// <summary>Settles an import's frame from its options, the map that it replaces and where the ways lie.</summary>
/// <param name="Frame">The frame.</param>
/// <param name="Earlier">The map that is replaced, if it is of the same campus.</param>
internal sealed record FrameChoice(MapFrame Frame, CampusFile? Earlier)
{
    private const string Tangent = "tangent";

    /// <summary>Nobody puts a tangent plane's origin this far from their campus, but a grid's corner may be.</summary>
    private const double FarFromOriginM = 5000;

    /// <param name="degrees">The longitudes (x) and latitudes (y) of the ways' nodes; at least one.</param>
    /// <param name="path">The file, for messages.</param>
    /// <param name="options">What was asked for.</param>
    /// <param name="ledger">Where doubts go.</param>
    /// <exception cref="InvalidDataException">The frame is not where the ways are.</exception>
    public static FrameChoice For(List<Point> degrees, string path, ImportOptions options, ImportLedger ledger)
    {
        var amid = MapFrame.Amid(degrees);
        var earlier = options.Earlier is { } file && Overlaps(file, degrees) ? file : null;
        var usual = (options.Origin is null ? earlier?.Header.Frame : null) ?? amid;
        var (latitude, longitude) = options.Origin ?? (usual.LatitudeDeg, usual.LongitudeDeg);
        var frame = new MapFrame(latitude, longitude, options.YawDeg ?? (options.Frame is null ? usual.YawDeg : 0));
        if (!degrees.Exists(point => frame.ToMetres(point)?.Length <= options.RadiusM))
        {
            throw new InvalidDataException(
                $"{path}: nothing lies within {options.RadiusM} m of the origin. The ways are around "
                + $"--origin {amid.LatitudeDeg},{amid.LongitudeDeg} (latitude first). For a UTM or MGRS frame, give "
                + "--frame in place of --origin.");
        }

        var name = options.Frame ?? usual.Grid?.Name ?? Tangent;
        if (!name.Trim().Equals(Tangent, StringComparison.OrdinalIgnoreCase))
        {
            frame = frame with
            {
                Grid = MapGrid.Parse(name, frame.Origin) ?? throw new InvalidDataException(
                    $"--frame {Spelling.Excerpt(name)}: this is no frame where the ways lie{Hint(amid)}. Write "
                    + $"{MapGrid.Forms}."),
            };
        }
        else if (options.Frame is null)
        {
            WarnIfMeantAsGrid(frame, degrees, options.RadiusM, ledger);
        }

        return new FrameChoice(frame, earlier);
    }

    private static string Hint(MapFrame amid) =>
        MapGrid.Parse("mgrs", amid.Origin) is { } square ? $", which is in {square.Name}" : "";

    private static bool Overlaps(CampusFile file, List<Point> degrees) =>
        file.Header.Frame is { } frame && GeoBox.Around([.. file.Campus.Nodes.Select(node => node.Position)]) is { } box
        && box with { Low = box.Low - new Point(1, 1), High = box.High + new Point(1, 1) } is var area
        && degrees.Exists(point => frame.ToMetres(point) is { } at && area.Contains(at));

    /// <summary>An origin and a yaw imitate a grid but for its scale, an error that grows with distance.</summary>
    private static void WarnIfMeantAsGrid(MapFrame frame, List<Point> degrees, double radiusM, ImportLedger ledger)
    {
        var kept = degrees.FindAll(point => frame.ToMetres(point)?.Length <= radiusM);
        var nearestM = kept.Min(point => frame.ToMetres(point)!.Value.Length);
        var farthest = kept.MaxBy(point => frame.ToMetres(point)!.Value.Length);
        var zone = UtmZone.At(farthest);
        if (!zone.Covers(frame.Origin))
        {
            return;
        }

        // The grid is laid over the plane so that the two agree at the origin.
        var north = frame.Origin + new Point(0, 1e-4);
        var turn = frame.ToMetres(north)!.Value.Angle - (zone.ToGrid(north) - zone.ToGrid(frame.Origin)).Angle;
        var plane = frame.ToMetres(farthest)!.Value;
        var grid = zone.ToGrid(farthest) - zone.ToGrid(frame.Origin);
        var offM = plane.DistanceTo(Point.FromAngle(grid.Angle + turn) * grid.Length);
        var isTurnedToGrid = frame.YawDeg != 0 && Math.Abs(turn) < 3e-4;
        if (offM > 0.25 && (nearestM > FarFromOriginM || isTurnedToGrid))
        {
            var square = MapGrid.Parse("mgrs", farthest)?.Name ?? "mgrs";
            ledger.Warn(
                $"The frame is a tangent plane, and the ways lie up to {plane.Length / 1000:F1} km from its origin. If "
                + $"the shuttles localise in UTM or MGRS, the map is up to {offM:F1} m off. Give --frame {square} or "
                + "--frame utm in place of --origin and --yaw, or --frame local-utm in place of --yaw.");
        }
    }
}
