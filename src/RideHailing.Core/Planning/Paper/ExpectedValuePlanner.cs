using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning.Paper;

/// <summary>Posts as many shuttles at each stop as customers are expected there (Eq. 9).</summary>
internal sealed class ExpectedValuePlanner : PaperPlanner
{
    protected override int[] Allocate(FleetSnapshot fleet, List<NodeId> stops, List<double> expected)
    {
        var shuttles = fleet.Shuttles.Count;
        var costs = expected.ConvertAll(customers => NodeCosts.ExpectedValue(customers, shuttles));
        return PostAllocation.Solve(costs, expected, shuttles);
    }
}
