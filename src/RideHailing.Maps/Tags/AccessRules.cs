namespace RideHailing.Maps.Tags;

/// <summary>Whether the law and its size let a campus's own shuttle pass. What is in doubt is closed.</summary>
/// <param name="vehicle">The shuttle.</param>
internal sealed class AccessRules(VehicleSize vehicle)
{
    /// <summary>The access values that may be in force. Lanes that leave it to their road say nothing.</summary>
    public List<StatedValue> Stated(OsmTags tags, RestrictionKeys keys) => StatedValue.InForce(
        tags, keys.Access.Where(key => tags[key]?.Split('|').Any(string.IsNullOrWhiteSpace) != true), vehicle);

    /// <summary>Whether a tag about vehicles, and not about everybody, lets shuttles through at all times.</summary>
    public bool Invites(OsmTags tags, RestrictionKeys keys) =>
        Stated(tags, keys) is [.., { IsCertain: true } last] && Opens(last.Value) == true
        && (last.Value is "both" or "shuttles" || last.Key.Split(':').Intersect(RestrictionKeys.Modes).Any());

    /// <summary>What its access tags, its limits or its hours have against a way or a node.</summary>
    public Closure? Against(OsmTags tags, RestrictionKeys keys) => Closure.Firmest(
    [
        .. Stated(tags, keys).Select(stated => Judge(tags, stated, Opens(stated.Value))),
        .. RestrictionKeys.LimitNames.Where(name => name != "maxspeed").SelectMany(name => StatedValue
            .InForce(tags, keys.Limits[name], vehicle).Select(stated => Judge(tags, stated, Fits(name, stated.Value)))),
        Quantity.Metres(tags["width"]) is > 0 and var widthM && widthM < vehicle.WidthM
            ? new Closure(tags.Quote("width"))
            : null,
        tags["opening_hours"] is null or "24/7" ? null : new Closure(tags.Quote("opening_hours"), IsDoubtful: true),
        tags.Has("ford") ? new Closure(tags.Quote("ford")) : null,
    ]);

    /// <summary>What a one-way rule has against going one way along a way.</summary>
    public Closure? AgainstDirection(OsmTags tags, bool forward)
    {
        var stated = StatedValue.InForce(tags, RestrictionKeys.Oneway, vehicle);
        var implied = stated is not [.., { IsCertain: true }] && tags["junction"] is "roundabout" or "circular";
        return Closure.Firmest(
        [
            implied && !forward ? new Closure(tags.Quote("junction")) : null,
            .. stated.Select(each => Judge(tags, each, each.Value switch
            {
                "no" or "false" or "0" or "alternating" => true,
                "yes" or "true" or "1" => forward,
                "-1" or "reverse" => !forward,
                _ => null,
            })),
        ]);
    }

    /// <summary>The speed limits that may be in force, either way.</summary>
    public IEnumerable<StatedValue> SpeedLimits(OsmTags tags) =>
        new[] { RestrictionKeys.Forward, RestrictionKeys.Backward }
            .SelectMany(keys => StatedValue.InForce(tags, keys.Limits["maxspeed"], vehicle));

    private static Closure? Judge(OsmTags tags, StatedValue stated, bool? passes) =>
        passes == true ? null : new Closure(tags.Quote(stated.Key), passes is null || !stated.IsCertain);

    /// <summary>One open lane is enough, and so is one welcome group of a list. Null if it cannot be told.</summary>
    private static bool? Opens(string value)
    {
        var lanes = value.Split('|').Select(lane =>
        {
            var groups = lane.Split([';', ','], StringSplitOptions.TrimEntries);
            var opens = AnyOf([.. groups.Select(OpensToGroup)]);
            return opens == true && groups.Contains("no") ? null : opens;
        });
        return AnyOf([.. lanes]);
    }

    private static bool? AnyOf(bool?[] answers) =>
        answers.Contains(true) ? true : answers.Contains(null) ? null : false;

    private static bool? OpensToGroup(string group) => group switch
    {
        "yes" or "designated" or "official" or "permissive" or "destination" or "discouraged" => true,

        // The shuttles belong to the campus, so they have its leave.
        "private" or "permit" or "customers" => true,

        // The map format's own values, and the deprecated way to say psv=yes.
        "both" or "shuttles" or "psv" or "bus" => true,
        "no" or "walkers" or "agricultural" or "forestry" or "delivery" or "emergency" or "military" or "dismount"
            or "use_sidepath" => false,
        _ => null,
    };

    private bool? Fits(string limitName, string value)
    {
        if (value is "none" or "default" or "no" or "no_sign" or "no_indications" or "unsigned")
        {
            return true;
        }

        var room = limitName.Split(':')[0] switch
        {
            "maxheight" => Quantity.Metres(value) - vehicle.HeightM,
            "maxwidth" => Quantity.Metres(value) - vehicle.WidthM,
            "maxlength" => Quantity.Metres(value) - vehicle.LengthM,
            "maxaxleload" => Quantity.Tonnes(value) - vehicle.AxleLoadT,
            _ => Quantity.Tonnes(value) - vehicle.WeightT,
        };
        return room is null ? null : room >= -1e-9;
    }
}
