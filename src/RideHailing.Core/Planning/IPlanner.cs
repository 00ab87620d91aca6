namespace RideHailing.Core.Planning;

/// <summary>
/// Decides where shuttles with nothing to do go. It is asked about once a second, on the node's own thread, and may
/// keep state. Name it with a <see cref="PlannerAttribute"/>, and give it a constructor that takes nothing.
/// </summary>
public interface IPlanner
{
    /// <summary>For each of the fleet's shuttles in order, a new goal, or null to leave it as it is.</summary>
    IReadOnlyList<Goal?> Plan(FleetSnapshot fleet);
}
