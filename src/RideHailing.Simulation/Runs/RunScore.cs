using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Runs;

/// <summary>How one planner did in one run.</summary>
/// <param name="Customers">Those who hailed.</param>
/// <param name="PickupsS">When each rider was picked up, from the start of the run.</param>
/// <param name="EmptyKm">Driven by the fleet with no rider.</param>
/// <param name="MaxCost">Eq. 6 in the worst horizon; null for a planner that posts no numbers of shuttles.</param>
/// <param name="Goals">Goals that the coordinator gave.</param>
/// <param name="Errors">Where asked for, each minute's mean squared error of the customer rates, in (1/min)².</param>
internal sealed record RunScore(
    int Customers, double[] PickupsS, double EmptyKm, double? MaxCost, long Goals, IReadOnlyList<double> Errors)
{
    /// <summary>Made by the whole fleet.</summary>
    public int UTurns { get; init; }

    /// <summary>By the whole fleet, with riders or without.</summary>
    public double DrivenKm { get; init; }

    /// <inheritdoc cref="Callers.BrokenPickups"/>
    public int BrokenPickups { get; init; }

    /// <inheritdoc cref="ChargingYard.Stranded"/>
    public int Stranded { get; init; }

    /// <inheritdoc cref="ChargingYard.ChargingS"/>
    public double? ChargingS { get; init; }

    /// <inheritdoc cref="ChargingYard.LowestLevel"/>
    public double? LowestLevel { get; init; }

    public required RiderTally Riders { get; init; }

    public int Served => PickupsS.Length;

    /// <summary>Null for a run in which nobody hailed.</summary>
    public double? ServedFraction => Customers > 0 ? (double)Served / Customers : null;
}
