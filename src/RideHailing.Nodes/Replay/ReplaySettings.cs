using RideHailing.Core.Fleet;
using RideHailing.Nodes.Perception;

namespace RideHailing.Nodes.Replay;

/// <summary>The settings of the live nodes that bear on a replay.</summary>
internal sealed record ReplaySettings
{
    public FleetSettings Fleet { get; init; } = new();

    public PerceptionSettings Perception { get; init; } = new();
}
