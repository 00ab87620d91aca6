using RideHailing.Core.Rides;

namespace RideHailing.Core.Calls;

/// <summary>Asks the holder of a ride to pass it on. It comes back if the other cannot take it.</summary>
/// <param name="Ride">The ride.</param>
/// <param name="Turn">The turn in which this was judged. In any other it is void.</param>
/// <param name="To">The shuttle that would do better.</param>
internal readonly record struct Handover(RideId Ride, int Turn, Taker To);
