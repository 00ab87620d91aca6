namespace RideHailing.Nodes.Replay.Csv;

/// <summary>What a column of a table of tracks holds.</summary>
internal enum TrackColumn
{
    Time,
    Id,
    X,
    Y,
    Class,
    Confidence,
    SensorX,
    SensorY,
    SensorYaw,
}
