namespace RideHailing.Core.Fleet.Messages;

/// <summary>What a shuttle is doing. The numbers are part of the fleet's messages.</summary>
internal enum Activity : byte
{
    /// <summary>It has no recent pose, or is far off the map.</summary>
    Unlocated = 0,
    Idle = 1,
    Exploring = 2,
    ToPost = 3,
    Waiting = 4,
    Boarding = 5,
    Riding = 6,
    Alighting = 7,
    OutOfService = 8,
}
