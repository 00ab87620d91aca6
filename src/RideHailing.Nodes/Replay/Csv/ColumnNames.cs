namespace RideHailing.Nodes.Replay.Csv;

/// <summary>What people call the columns of a table of tracks, and their units.</summary>
internal static class ColumnNames
{
    // Without spaces, punctuation or letter case. Where a table has two for one column, the earlier here is used.
    private static readonly Dictionary<TrackColumn, string[]> Names = new()
    {
        [TrackColumn.Time] = ["time", "timestamp", "stamp", "t", "datetime"],
        [TrackColumn.Frame] = ["frame", "frameid", "frameno", "framenum", "framenumber", "frameindex", "frameidx"],
        [TrackColumn.Id] =
        [
            "trackid", "personid", "pedestrianid", "objectid", "id", "track", "pedid", "persid", "agentid",
            "trajectoryid", "trackingid",
        ],
        [TrackColumn.X] = ["x", "posx", "positionx", "xpos", "xest", "xcenter", "worldx", "xworld"],
        [TrackColumn.Y] = ["y", "posy", "positiony", "ypos", "yest", "ycenter", "worldy", "yworld"],
        [TrackColumn.Longitude] = ["longitude", "lon", "lng", "long"],
        [TrackColumn.Latitude] = ["latitude", "lat"],
        [TrackColumn.Class] = ["class", "label"],
        [TrackColumn.Confidence] = ["confidence", "score"],
        [TrackColumn.SensorX] = ["sensorx"],
        [TrackColumn.SensorY] = ["sensory"],
        [TrackColumn.SensorYaw] = ["sensoryaw"],
    };

    // Each unit's size in seconds, metres or radians. NaN is a unit whose size only a setting can give.
    private static readonly (double Size, string[] Names)[] Times =
    [
        (1, ["s", "sec", "secs", "second", "seconds"]), (1e-3, ["ms", "msec", "millis", "milliseconds"]),
        (1e-6, ["us", "\u00b5s", "\u03bcs", "usec", "microseconds"]), (1e-9, ["ns", "nsec", "nanoseconds"]),
        (60, ["minutes"]), (double.NaN, ["frame", "frames"]),
    ];

    private static readonly (double Size, string[] Names)[] Lengths =
    [
        (1, ["m", "metre", "metres", "meter", "meters"]), (0.01, ["cm"]), (0.001, ["mm"]), (1000, ["km"]),
        (0.3048, ["ft", "feet"]), (double.NaN, ["px", "pixel", "pixels"]),
    ];

    private static readonly (double Size, string[] Names)[] Angles =
        [(1, ["rad", "radians"]), (Math.PI / 180, ["deg", "degrees", "\u00b0"])];

    private static readonly (double Size, string[] Names)[] Degrees = [(1, ["deg", "degrees", "\u00b0"])];

    /// <summary>The usual name of each, for messages.</summary>
    public static string Usual =>
        "time, frame, id, x, y, lon, lat, class, confidence, sensor_x, sensor_y and sensor_yaw";

    /// <summary>What a heading names, if anything. Of two for one column, that of lower rank is used.</summary>
    public static (TrackColumn Column, double? Size, int Rank)? Recognise(string heading)
    {
        var bare = Bare(heading);
        foreach (var (column, names) in Names)
        {
            foreach (var (index, name) in names.Index())
            {
                if (bare == name)
                {
                    return (column, null, (3 * index) + 1);
                }

                if (bare.StartsWith(name, StringComparison.Ordinal) && SizeOf(column, bare[name.Length..]) is { } size)
                {
                    return (column, size, size == 1 ? 3 * index : 1000 + index);
                }
            }
        }

        return null;
    }

    /// <summary>The size of a unit of a column; null if it is none that is known.</summary>
    public static double? SizeOf(TrackColumn column, string unit)
    {
        var units = column switch
        {
            TrackColumn.Time => Times,
            TrackColumn.X or TrackColumn.Y or TrackColumn.SensorX or TrackColumn.SensorY => Lengths,
            TrackColumn.SensorYaw => Angles,
            TrackColumn.Longitude or TrackColumn.Latitude => Degrees,
            _ => [],
        };
        var bare = Bare(unit);
        return units.Where(each => each.Names.Contains(bare)).Select(each => (double?)each.Size).FirstOrDefault();
    }

    public static string Bare(string name) =>
        string.Concat(name.Where(c => char.IsLetterOrDigit(c) || c == '\u00b0')).ToLowerInvariant();
}
