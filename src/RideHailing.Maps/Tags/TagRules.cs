using RideHailing.Maps.GeoJson;

namespace RideHailing.Maps.Tags;

/// <summary>What a way's tags mean for a slow shuttle that belongs to the campus, and for walkers.</summary>
/// <param name="access">Who may pass.</param>
/// <param name="drivePaths">Whether shuttles share footpaths with walkers, as in the paper.</param>
internal sealed class TagRules(AccessRules access, bool drivePaths)
{
    /// <summary>The key that stands for packed tags which could not be unpacked, and so may hide anything.</summary>
    public const string Unreadable = "unreadable other_tags";

    private const double PathMps = 4;
    private const double PathWidthM = 6;
    private const double VergeM = 2;

    /// <summary>Just above 25 mph and 40 km/h.</summary>
    private const double FastTrafficMps = 11.5;

    /// <summary>Whether it is a value of <c>highway</c> that a campus is made of.</summary>
    public static bool IsKnown(string highway) => Usual(highway, null) is not null;

    /// <param name="tags">A way's tags, with a <c>highway</c> among them.</param>
    /// <param name="opened">Whether the operator has overruled all that closes it, but a plain one-way rule.</param>
    public WayRuling Judge(OsmTags tags, bool opened)
    {
        var highway = tags["highway"]!;
        if (Usual(highway, tags["service"]) is not { } usual || tags.Has("indoor"))
        {
            return new WayRuling(null);
        }

        var isPavement = tags.First("footway", "cycleway", "path") is "sidewalk" or "crossing" or "traffic_island";
        var isRoad = usual.IsStreet || (drivePaths && !isPavement);
        var closures = new List<Closure>();
        bool MayDrive(RestrictionKeys keys)
        {
            var isInvited = access.Invites(tags, keys);
            if (highway == "steps" || !(isRoad || isInvited || opened))
            {
                return false;
            }

            var oneway = access.AgainstDirection(tags, keys == RestrictionKeys.Forward);
            if (oneway is { IsDoubtful: false })
            {
                return false;
            }

            var closure = opened ? null : Closure.Firmest(access.Against(tags, keys), Unfit(tags, isInvited), oneway);
            closures.AddRange(closure is null ? [] : [closure]);
            return closure is null;
        }

        var unapplied = RestrictionKeys.Unread(tags).ToList();
        var use = Measured(usual, tags, unapplied) with
        {
            Forward = MayDrive(RestrictionKeys.Forward),
            Backward = MayDrive(RestrictionKeys.Backward),
            Walk = MayWalk(tags),
            IsPavement = isPavement,
            Name = tags.Name,
        };
        return new WayRuling(use.Drive ? use : use.Walk ? use.ClosedToShuttles() : null)
        {
            Closures = [.. closures.Distinct()],
            Unapplied = use.Drive ? [.. unapplied.Distinct().Select(tags.Quote)] : [],
        };
    }

    private static WayUse? Usual(string highway, string? service) =>
        highway.Replace("_link", "", StringComparison.Ordinal) switch
        {
            "trunk" or "primary" or "secondary" => Street(11, 20) with { NoWaiting = true },
            "tertiary" or "busway" => Street(8, 16),
            "residential" or "unclassified" or "road" => Street(7, 14),
            "service" when service is "parking_aisle" or "driveway" or "drive-through" =>
                Street(3, 8) with { IsAisle = true },
            "service" when service is "alley" => Street(3, 8),
            "service" or "living_street" => Street(PathMps, 10),
            "pedestrian" => new WayUse { SpeedMps = PathMps, WidthM = 10 },
            "footway" or "path" or "cycleway" or "track" or "bridleway" or "steps" =>
                new WayUse { SpeedMps = PathMps, WidthM = PathWidthM },
            _ => null,
        };

    private static WayUse Street(double speedMps, double widthM) =>
        new() { IsStreet = true, SpeedMps = speedMps, WidthM = widthM };

    private static bool MayWalk(OsmTags tags) => tags.First("foot", "access:foot") is { } foot
        ? foot is not ("no" or "use_sidepath")
        : tags["access"] is not ("no" or "shuttles") && tags["highway"] != "busway" && !tags.Has("motorroad");

    /// <summary>What closes a way by its state or its purpose, with no access tag.</summary>
    private static Closure? Unfit(OsmTags tags, bool isInvited) => Closure.Firmest(tags.Keys
        .Where(key => key switch
        {
            "service" => tags[key] == "emergency_access" && !isInvited,
            "smoothness" => tags[key] is "horrible" or "very_horrible" or "impassable",
            "status" => tags[key] == "impassable",
            "construction" => tags.Has(key) && tags[key] is not ("minor" or "widening"),
            "impassable" or "disused" or "abandoned" or "motorroad" or "4wd_only" => tags[key] == "yes",
            _ => key == Unreadable,
        })
        .Select(key => new Closure(tags.Quote(key), IsDoubtful: key == Unreadable)));

    /// <summary>One of the map format's own measures. To Nav2, zero means that there is none.</summary>
    private static double? Own(OsmTags tags, string key, double most, List<string> unapplied)
    {
        var isNumber = double.TryParse(tags[key], System.Globalization.NumberStyles.Float, null, out var number);
        if (tags[key] is not null && !(isNumber && (number == 0 || (number >= 0.01 && number <= most))))
        {
            unapplied.Add(key);
            return null;
        }

        return number > 0 ? number : null;
    }

    private WayUse Measured(WayUse usual, OsmTags tags, List<string> unapplied)
    {
        // A value such as DE:urban names a country's usual limit, which no shuttle reaches.
        var limits = access.SpeedLimits(tags)
            .SelectMany(stated => stated.Value.Split(';'), (stated, value) => stated with { Value = value.Trim() })
            .Where(stated => stated.Value is not ("none" or "signals" or "variable" or "0"))
            .ToLookup(stated => Quantity.MetresPerSecond(stated.Value));
        unapplied.AddRange(limits[null].Where(stated => stated.Value is not [_, _, ':', ..]).Select(each => each.Key));
        var slowestMps = limits.Min(limit => limit.Key) ?? usual.SpeedMps;
        var trafficMps = limits.Where(limit => limit.Any(stated => stated.IsCertain)).Max(limit => limit.Key);
        var isTunnel = tags.Has("tunnel") && tags["tunnel"] != "building_passage";
        var isRoundabout = tags["junction"] is "roundabout" or "circular";
        return usual with
        {
            SpeedMps = Own(tags, MapKeys.Speed, RouteGraphReader.FastestMps, unapplied)
                ?? Math.Clamp(Math.Floor(10 * slowestMps) / 10, 1, usual.SpeedMps),
            WidthM = Own(tags, MapKeys.Width, RouteGraphReader.WidestM, unapplied)
                ?? Math.Clamp((Quantity.Metres(tags["width"]) ?? 0) + (2 * VergeM), usual.WidthM, 40),
            NoWaiting = isRoundabout || isTunnel || tags[MapKeys.MayWait] is "no" or "false" or "0"
                || (trafficMps is null ? usual.NoWaiting : trafficMps > FastTrafficMps),
            IsRoundabout = isRoundabout,
            Layer = isTunnel ? -1 : tags.Has("bridge") ? 1 : 0,
        };
    }
}
