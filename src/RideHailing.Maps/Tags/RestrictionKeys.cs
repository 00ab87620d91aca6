using System.Collections.Frozen;

namespace RideHailing.Maps.Tags;

/// <summary>
/// The keys that bind a shuttle going one way along a way, each list with the most specific first. In OpenStreetMap's
/// hierarchy a mode of transport overrules the wider mode, and within a mode a direction overrules none.
/// </summary>
internal sealed class RestrictionKeys
{
    private RestrictionKeys(string direction)
    {
        string[] sides = [$":{direction}", ""];
        string[] lanes = [$":lanes:{direction}", $":{direction}", ":lanes", ""];
        Access =
        [
            .. Modes.SelectMany(mode => lanes.SelectMany(suffix => new[] { mode + suffix, $"access:{mode}{suffix}" })),
            .. lanes.Select(suffix => $"access{suffix}"),
        ];
        Limits = LimitNames.ToFrozenDictionary(
            name => name, name => OfModes(name).SelectMany(key => sides.Select(side => key + side)).ToArray());
    }

    /// <summary>What a shuttle counts as.</summary>
    public static string[] Modes { get; } = ["minibus", "bus", "psv", "motorcar", "motor_vehicle", "vehicle"];

    public static string[] Oneway { get; } = OfModes("oneway");

    public static string[] Turn { get; } = OfModes("restriction");

    public static string[] LimitNames { get; } =
    [
        "maxspeed", "maxheight", "maxheight:physical", "maxwidth", "maxwidth:physical", "maxlength",
        "maxlength:physical", "maxweight", "maxweightrating", "maxgcweight", "maxgcweightrating", "maxaxleload",
    ];

    /// <summary>In the order of the way's nodes.</summary>
    public static RestrictionKeys Forward { get; } = new("forward");

    public static RestrictionKeys Backward { get; } = new("backward");

    public string[] Access { get; }

    public FrozenDictionary<string, string[]> Limits { get; }

    private static FrozenSet<string> Read { get; } = new[] { Forward, Backward }
        .SelectMany(keys => keys.Access.Concat(keys.Limits.Values.SelectMany(each => each))).Concat(Oneway)
        .SelectMany(key => new[] { key, $"{key}:conditional" }).ToFrozenSet();

    /// <summary>The first parts of keys that restrict traffic.</summary>
    private static FrozenSet<string> Stems { get; } =
    [
        .. Modes, .. LimitNames, "access", "oneway", "minspeed", "maxbogieweight", "temporary", "seasonal", "4wd_only",
        "date_on", "day_on", "hour_on", "closed", "restriction", "vehicles", "cars", "shuttle", "shuttles",
    ];

    /// <summary>Parts of a key that make it about other traffic, or a remark.</summary>
    private static FrozenSet<string> OthersParts { get; } =
    [
        "foot", "bicycle", "horse", "hgv", "hgv_articulated", "goods", "trailer", "caravan", "motorcycle", "moped",
        "mofa", "agricultural", "emergency", "taxi", "coach", "tourist_bus", "hazmat", "tram", "disabled", "type",
        "source", "note", "description", "signed", "advisory", "practical", "variable",
    ];

    /// <summary>The keys that look as if they bind a shuttle, and that no rule reads.</summary>
    public static IEnumerable<string> Unread(OsmTags tags) => tags.Keys.Where(key =>
        !Read.Contains(key) && key.Split(':') is var parts && Stems.Contains(parts[0])
        && !parts.Any(OthersParts.Contains) && (parts.Length > 1 || tags.Has(key)));

    private static string[] OfModes(string key) => [.. Modes.Select(mode => $"{key}:{mode}"), key];
}
