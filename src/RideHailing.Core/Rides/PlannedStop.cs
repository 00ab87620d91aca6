using RideHailing.Core.Campus;

namespace RideHailing.Core.Rides;

/// <summary>One entry of an <see cref="Itinerary"/>.</summary>
internal readonly record struct PlannedStop(StopKind Kind, NodeId Node, RideId Ride);
