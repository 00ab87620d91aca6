using RideHailing.Core.Campus;

namespace RideHailing.Simulation.Scenarios;

/// <summary>All that a run needs but a planner and a seed.</summary>
/// <param name="Name">The file that it came from.</param>
/// <param name="Campus">The map.</param>
/// <param name="Settings">The world and the fleet.</param>
/// <param name="Routes">Who walks where.</param>
internal sealed record Scenario(
    string Name, CampusGraph Campus, ScenarioSettings Settings, IReadOnlyList<RouteGroup> Routes)
{
    /// <summary>Where a shuttle stands at first. A car faces along a street.</summary>
    public Pose StartingPose(NodeId depot) =>
        Settings.Physics == Physics.Paper ? new Pose(Campus[depot].Position, 0) : FacingOut(depot);

    public Pose FacingOut(NodeId depot) =>
        Campus.Outgoing(depot).ToArray().FirstOrDefault(link => link.Drivable)?.Path.At(0)
        ?? new Pose(Campus[depot].Position, 0);
}
