namespace RideHailing.Maps.GeoJson;

/// <summary>The keys that a map adds to Nav2's route graph, and the one of Nav2's own that it reads.</summary>
internal static class MapKeys
{
    public const int FirstVersion = 1;

    /// <summary>A reader of the first version would take a banned turn, so it must refuse such a map.</summary>
    public const int BannedTurnsVersion = 2;

    /// <summary>The top-level object that holds <see cref="Version"/>.</summary>
    public const string Header = "ride_hailing";
    public const string Version = "version";
    public const string Attribution = "attribution";
    public const string Edits = "edits";
    public const string NextNodeId = "next_node_id";

    public const string Origin = "origin";
    public const string Latitude = "latitude_deg";
    public const string Longitude = "longitude_deg";
    public const string Yaw = "yaw_deg";
    public const string Grid = "grid";

    public const string Places = "places";
    public const string Node = "node";
    public const string Kind = "kind";
    public const string At = "at";
    public const string Walk = "walk_m";
    public const string OtherNames = "other_names";

    public const string Scenery = "scenery";
    public const string Rings = "rings";

    public const string Speed = "abs_speed_limit";
    public const string Width = "width_m";
    public const string Access = "access";
    public const string NoTurnTo = "no_turn_to";
    public const string Street = "street";

    public const string MayWait = "may_wait";
    public const string TurningPlace = "turning_place";
    public const string Depot = "depot";
    public const string Chargers = "chargers";
    public const string Name = "name";
}
