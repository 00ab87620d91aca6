using RideHailing.Core.Clocks;

namespace RideHailing.Core.Rides;

/// <summary>What an itinerary's feasibility depends on, beside its routes.</summary>
/// <param name="Seats">How many can be seated at once.</param>
/// <param name="Boarding">How long the shuttle stands at a pick-up.</param>
/// <param name="Alighting">How long it stands at a drop-off.</param>
/// <param name="WheelchairSpaces">Beside the seats.</param>
/// <param name="Pace">How many times longer a drive takes than at the speed limits.</param>
internal readonly record struct ServiceRules(
    int Seats, Duration Boarding, Duration Alighting, int WheelchairSpaces = 0, double Pace = 1)
{
    public Duration Dwell(StopKind kind) => kind == StopKind.PickUp ? Boarding : Alighting;

    public bool Holds(int seats, int wheelchairs) => seats <= Seats && wheelchairs <= WheelchairSpaces;
}
