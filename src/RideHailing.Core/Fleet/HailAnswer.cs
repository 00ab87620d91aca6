namespace RideHailing.Core.Fleet;

/// <summary>Whether a shuttle took a hail, and if not, why not.</summary>
internal enum HailAnswer
{
    Accepted,
    Occupied,
    OutOfService,
    Unlocated,
    AlreadyThere,
    NoRoute,

    /// <summary>Even empty, it has no room for the party.</summary>
    TooMany,

    /// <summary>It would make another rider late, or this ride too long.</summary>
    Promised,

    /// <summary>It could not reach a charger afterwards.</summary>
    LowCharge,
}
