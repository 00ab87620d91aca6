using MathNet.Numerics.Statistics;
using RideHailing.Core.Campus;

namespace RideHailing.Simulation.Runs;

/// <summary>How long one run's riders waited, and when and where its other customers were missed.</summary>
internal sealed class RiderTally
{
    private readonly Dictionary<NodeId, (int Customers, int Riders)> stops = [];

    public RiderTally(FleetRun run)
    {
        var clock = run.Scenario.Settings.Fleet.Service.Clock;
        foreach (var customer in run.Population.Customers)
        {
            ByHour[(int)clock.HourOfDay(customer.HailS)].Customers++;
            var stop = stops.GetValueOrDefault(customer.Origin);
            stops[customer.Origin] = stop with { Customers = stop.Customers + 1 };
        }

        foreach (var (rider, _) in run.Pickups)
        {
            ByHour[(int)clock.HourOfDay(rider.HailS)].Riders++;
            var stop = stops.GetValueOrDefault(rider.Origin);
            stops[rider.Origin] = stop with { Riders = stop.Riders + 1 };
        }

        if (run.Pickups.Select(pickup => pickup.TimeS - pickup.Customer.HailS).ToList() is { Count: > 0 } waitsS)
        {
            WaitS = waitsS.Average();
            LongWaitS = waitsS.QuantileCustom(0.9, QuantileDefinition.EmpiricalInvCDF);
        }
    }

    /// <summary>The mean time from a rider's arrival to their pick-up; null if nobody rode.</summary>
    public double? WaitS { get; }

    /// <summary>Nine riders in ten waited no longer.</summary>
    public double? LongWaitS { get; }

    /// <summary>By the local hour of the day in which they came to the kerb.</summary>
    public (int Customers, int Riders)[] ByHour { get; } = new (int, int)[24];

    /// <summary>By the stop at which they waited.</summary>
    public IReadOnlyDictionary<NodeId, (int Customers, int Riders)> ByStop => stops;
}
