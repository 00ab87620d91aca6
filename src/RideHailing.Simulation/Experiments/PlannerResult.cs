namespace RideHailing.Simulation.Experiments;

/// <summary>One planner over all runs. The names are keys of <c>simulate --json</c>.</summary>
/// <param name="Name">The planner.</param>
/// <param name="ServedFraction">Riders over customers; null if nobody ever hailed.</param>
/// <param name="PairedDifference">Its served fraction less the first planner's, run by run.</param>
/// <param name="ShareOfCeiling">Riders over the most that any dispatcher could serve.</param>
/// <param name="Riders">Customers picked up in a run.</param>
/// <param name="EmptyKm">Driven by the fleet with no rider in a run.</param>
/// <param name="MaxCost">Eq. 6 in a run's worst horizon.</param>
/// <param name="UTurns">Made by the fleet in a run.</param>
internal sealed record PlannerResult(
    string Name,
    Estimate? ServedFraction,
    Estimate? PairedDifference,
    Estimate? ShareOfCeiling,
    Estimate Riders,
    Estimate EmptyKm,
    Estimate? MaxCost,
    Estimate UTurns);
