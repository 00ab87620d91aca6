using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning.Paper;

/// <summary>Posts shuttles so that each stop's cost is in bounds with a chosen chance (Eq. 16 to 19).</summary>
internal sealed class ChanceConstrainedPlanner : PaperPlanner
{
    protected override int[] Allocate(FleetSnapshot fleet, List<NodeId> stops, List<double> expected)
    {
        var shuttles = fleet.Shuttles.Count;
        var costs = stops.ConvertAll(stop => NodeCosts.ChanceConstrained(
            fleet.Forecast(stop, fleet.Settings.HorizonS), fleet.Settings.RiskAt(fleet.Campus[stop].MapId), shuttles));
        return PostAllocation.Solve(costs, expected, shuttles);
    }
}
