using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;

namespace RideHailing.Hosts.Demo;

/// <summary>The coordinator's belief about one kerb, beside the truth.</summary>
/// <param name="Node">The kerb.</param>
/// <param name="TruePerMin">Customers a minute.</param>
/// <param name="LearnedPerMin">Those that it expects.</param>
internal sealed record StopEstimate(NodeId Node, double TruePerMin, double LearnedPerMin)
{
    /// <summary>Every stop: those that truly have customers, the busiest first, then those most believed to.</summary>
    public static IEnumerable<StopEstimate> Of(LiveDemo demo)
    {
        var (campus, nowS) = (demo.Scenario.Campus, demo.World.NowS);
        var beliefs = demo.Coordinator.Fleet.BeliefsAt(new RosTime(nowS));
        var truth = demo.World.Population.CustomerRatesAt(nowS);
        return campus.Stops
            .Select(stop => new StopEstimate(stop, 60 * truth[stop.Index], beliefs.ExpectedCustomers(stop, 60)))
            .OrderByDescending(kerb => kerb.TruePerMin)
            .ThenByDescending(kerb => kerb.TruePerMin > 0 ? 0 : kerb.LearnedPerMin);
    }
}
