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
    Estimate UTurns)
{
    /// <summary>The served fraction of each run, by which separate commands with one seed can be paired.</summary>
    public IReadOnlyList<double?> ServedByRun { get; init; } = [];

    /// <summary>Riders over the customers and the unservable together.</summary>
    public Estimate? ServedOfAll { get; init; }

    /// <summary>The mean time from a rider's arrival to their pick-up; null if nobody rode.</summary>
    public Estimate? WaitS { get; init; }

    /// <summary>Nine riders in ten waited no longer.</summary>
    public Estimate? LongWaitS { get; init; }

    /// <summary>Callers in a run whose promised pick-up came late or not at all; null if nobody calls.</summary>
    public Estimate? BrokenPickups { get; init; }

    /// <summary>Shuttles that ran flat in a run, with riders or without.</summary>
    public required Estimate Stranded { get; init; }

    /// <summary>The hours on a charger, by day and by night; null with no batteries.</summary>
    public Estimate? ChargingHPerShuttleDay { get; init; }

    /// <summary>The least share of a full battery that any shuttle had in a run; null with no batteries.</summary>
    public Estimate? LowestCharge { get; init; }

    /// <summary>For each hour for which each shuttle is in service.</summary>
    public required Estimate RidersPerShuttleHour { get; init; }

    /// <summary>For a usual day of service, to which a shorter run is scaled.</summary>
    public required Estimate KmPerShuttleDay { get; init; }

    /// <summary>The part of that with no rider.</summary>
    public required Estimate EmptyKmPerShuttleDay { get; init; }
}
