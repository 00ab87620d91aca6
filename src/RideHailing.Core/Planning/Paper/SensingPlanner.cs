using RideHailing.Core.Campus;

namespace RideHailing.Core.Planning.Paper;

/// <summary>The paper's baseline: it posts no shuttle, so all explore.</summary>
internal sealed class SensingPlanner : PaperPlanner
{
    protected override int[] Allocate(FleetSnapshot fleet, List<NodeId> stops, List<double> expected) => [];
}
