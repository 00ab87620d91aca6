using System.Text.RegularExpressions;

namespace RideHailing.Maps.Osm;

/// <summary>What OpenStreetMap's tags mean for a slow shuttle that belongs to the campus, and for walkers.</summary>
internal static partial class TagRules
{
    private const double PathMps = 4;
    private const double PathWidthM = 6;
    private const double VergeM = 2;

    /// <summary>Just above 25 mph and 40 km/h.</summary>
    private const double FastTrafficMps = 11.5;

    /// <summary>The most specific first.</summary>
    private static readonly string[] ShuttleKeys = ["bus", "psv", "motorcar", "motor_vehicle", "vehicle"];

    /// <summary>How a way may be used, or null if by nobody.</summary>
    /// <param name="tags">The way's tags.</param>
    /// <param name="drivePaths">Whether shuttles share footpaths with walkers, as in the paper.</param>
    public static WayUse? UseOf(OsmTags tags, bool drivePaths)
    {
        var highway = tags["highway"]!.Replace("_link", "", StringComparison.Ordinal);
        if (Usual(highway, tags["service"]) is not { } usual || tags["indoor"] is not (null or "no"))
        {
            return null;
        }

        var isPavement = tags.First("footway", "cycleway", "path") is "sidewalk" or "crossing" or "traffic_island";
        var isRoundabout = tags["junction"] is "roundabout" or "circular";
        var drive = highway != "steps" && ShuttlesMayDrive(tags, usual.IsStreet || (drivePaths && !isPavement));
        var oneway = tags.First("oneway:bus", "oneway:psv", "oneway") ?? (isRoundabout ? "yes" : "no");
        var limitMps = Measure(tags["maxspeed"], 1 / 3.6, ("mph", 0.44704), ("knots", 0.51444));
        var widthM = Measure(tags["width"], 1, ("ft", 0.3048), ("'", 0.3048));
        var isTunnel = tags["tunnel"] is not (null or "no" or "building_passage");
        var use = usual with
        {
            Forward = drive && oneway is not ("-1" or "reverse" or "reversible"),
            Backward = drive && oneway is not ("yes" or "true" or "1" or "reversible"),
            Walk = tags.First("foot", "access") is not ("no" or "use_sidepath")
                && (highway != "busway" || Open(tags["foot"])),
            SpeedMps = Math.Clamp(Math.Floor(10 * (limitMps ?? usual.SpeedMps)) / 10, 1, usual.SpeedMps),
            WidthM = Math.Clamp((widthM ?? 0) + (2 * VergeM), usual.WidthM, 40),
            NoWaiting = isRoundabout || isTunnel || (limitMps is null ? usual.NoWaiting : limitMps > FastTrafficMps),
            IsPavement = isPavement,
            Layer = isTunnel ? -1 : tags["bridge"] is null or "no" ? 0 : 1,
            Name = tags.Name,
        };
        return use.Drive ? use : use.Walk ? use.ClosedToShuttles() : null;
    }

    /// <summary>Gates are taken to open for the campus's own shuttles; posts and blocks are not.</summary>
    public static bool StopsShuttles(OsmTags node) => node["barrier"] is { } barrier && !ShuttlesMayDrive(
        node,
        barrier is not ("bollard" or "block" or "jersey_barrier" or "planter" or "chain" or "log" or "debris" or "wall"
            or "fence" or "stile" or "turnstile" or "full-height_turnstile" or "kissing_gate" or "cycle_barrier"));

    private static WayUse? Usual(string highway, string? service) => highway switch
    {
        "trunk" or "primary" or "secondary" => Street(11, 20) with { NoWaiting = true },
        "tertiary" or "busway" => Street(8, 16),
        "residential" or "unclassified" or "road" => Street(7, 14),
        "service" when service is "parking_aisle" or "alley" or "driveway" or "drive-through" => Street(3, 8),
        "service" or "living_street" => Street(PathMps, 10),
        "pedestrian" => new WayUse { SpeedMps = PathMps, WidthM = 10 },
        "footway" or "path" or "cycleway" or "track" or "bridleway" or "steps" =>
            new WayUse { SpeedMps = PathMps, WidthM = PathWidthM },
        _ => null,
    };

    private static WayUse Street(double speedMps, double widthM) =>
        new() { IsStreet = true, SpeedMps = speedMps, WidthM = widthM };

    /// <summary>A general access tag can close a road, but only a tag about vehicles opens a path.</summary>
    private static bool ShuttlesMayDrive(OsmTags tags, bool usually) =>
        tags.First(ShuttleKeys) is { } stated
            ? Open(stated)
            : usually && tags["access"] is not ("no" or "emergency") && tags["service"] != "emergency_access";

    private static bool Open(string? access) =>
        access is not (null or "no" or "emergency" or "agricultural" or "forestry");

    private static double? Measure(string? text, double plain, params (string Unit, double Factor)[] units)
    {
        var match = NumberAndUnit().Match(text ?? "");
        var factor = units.Where(each => match.Groups[2].Value.StartsWith(each.Unit, StringComparison.Ordinal))
            .Select(each => each.Factor).FirstOrDefault(plain);
        return match.Success ? double.Parse(match.Groups[1].Value.Replace(',', '.')) * factor : null;
    }

    [GeneratedRegex(@"^([0-9]{1,3}(?:[.,][0-9]+)?)\s*(.*)")]
    private static partial Regex NumberAndUnit();
}
