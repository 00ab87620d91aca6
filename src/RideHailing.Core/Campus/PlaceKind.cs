namespace RideHailing.Core.Campus;

/// <summary>What a place is. Of two that match a search equally well, the earlier kind comes first.</summary>
internal enum PlaceKind
{
    Building,

    /// <summary>A bus stop, or one of the operator's own.</summary>
    Stop,

    /// <summary>A café, a park, a station, or anything else with a name.</summary>
    Amenity,

    Entrance,

    /// <summary>A node that has a name, which is usually that of its streets.</summary>
    Node,
}
