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
}
