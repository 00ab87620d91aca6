namespace RideHailing.Core.Rides;

/// <summary>What an itinerary's feasibility depends on, beside its routes.</summary>
/// <param name="Seats">How many can be on board at once.</param>
/// <param name="BoardingS">How long the shuttle stands at a pick-up.</param>
/// <param name="AlightingS">How long it stands at a drop-off.</param>
internal readonly record struct ServiceRules(int Seats, double BoardingS, double AlightingS)
{
    public double DwellS(StopKind kind) => kind == StopKind.PickUp ? BoardingS : AlightingS;
}
