namespace RideHailing.Nodes.Replay.Csv;

/// <summary>What a column of a table of tracks holds.</summary>
internal enum TrackColumn
{
    Time,
    Frame,
    Id,
    X,
    Y,
    Longitude,
    Latitude,
    Class,
    Confidence,
    SensorX,
    SensorY,
    SensorYaw,
}
