namespace RideHailing.Nodes.Replay.Csv;

/// <summary>The layout of a table of tracks.</summary>
/// <param name="Line">The last line above its rows, counted from one; zero if there is none.</param>
/// <param name="Separator">What parts the cells.</param>
/// <param name="Headings">One for each column, as written.</param>
/// <param name="Columns">The place of each column that is read, and the size of its unit if its name gives one.</param>
/// <param name="FrameRateHz">What a comment above the rows gives as the frame rate.</param>
internal sealed record TrackHeader(
    long Line,
    char Separator,
    string[] Headings,
    Dictionary<TrackColumn, (int Index, double? Size)> Columns,
    double? FrameRateHz)
{
    public bool HasSensor => Has(TrackColumn.SensorX);

    /// <summary>The columns that say when and where, if it lacks any, in words.</summary>
    public string? Lacks => (Has(TrackColumn.Time) || Has(TrackColumn.Frame), HasPlace) switch
    {
        (true, true) => null,
        (false, true) => "time",
        (var hasTime, false) => (hasTime ? "" : "time or ") + LackingAxis,
    };

    public bool IsInDegrees =>
        !(Has(TrackColumn.X) && Has(TrackColumn.Y)) && Has(TrackColumn.Longitude) && Has(TrackColumn.Latitude);

    private bool HasPlace => (Has(TrackColumn.X) && Has(TrackColumn.Y)) || IsInDegrees;

    private string LackingAxis =>
        Has(TrackColumn.X) ? "y"
        : Has(TrackColumn.Y) ? "x"
        : Has(TrackColumn.Longitude) ? "lat"
        : Has(TrackColumn.Latitude) ? "lon"
        : "x and y";

    public bool Has(TrackColumn column) => Columns.ContainsKey(column);
}
