namespace RideHailing.Core.Rides;

/// <summary>What a shuttle does at a stop of its itinerary. The names are stored.</summary>
internal enum StopKind
{
    PickUp,
    DropOff,
}
