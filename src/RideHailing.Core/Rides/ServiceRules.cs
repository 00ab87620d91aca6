using RideHailing.Core.Clocks;

namespace RideHailing.Core.Rides;

/// <summary>What an itinerary's feasibility depends on, beside its routes.</summary>
/// <param name="Seats">How many can be on board at once.</param>
/// <param name="Boarding">How long the shuttle stands at a pick-up.</param>
/// <param name="Alighting">How long it stands at a drop-off.</param>
internal readonly record struct ServiceRules(int Seats, Duration Boarding, Duration Alighting)
{
    public Duration Dwell(StopKind kind) => kind == StopKind.PickUp ? Boarding : Alighting;
}
