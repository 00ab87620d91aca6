namespace RideHailing.Nodes.Trips;

/// <summary>What a column of a table of trips holds. In snake case, these are the names in trips.columns.</summary>
internal enum TripColumn
{
    Time,
    Date,
    Hour,
    Count,

    /// <summary>A place's name, a node's id, or a latitude and a longitude in one cell.</summary>
    From,
    FromLat,
    FromLon,
    FromX,
    FromY,
    To,
    ToLat,
    ToLon,
    ToX,
    ToY,
}
