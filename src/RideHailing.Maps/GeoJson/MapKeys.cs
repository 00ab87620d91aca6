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

    public const string Speed = "abs_speed_limit";
    public const string Width = "width_m";
    public const string Access = "access";
    public const string NoTurnTo = "no_turn_to";

    public const string MayWait = "may_wait";
    public const string TurningPlace = "turning_place";
    public const string Name = "name";
}
