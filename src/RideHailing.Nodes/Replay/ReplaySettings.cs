using RideHailing.Core.Fleet;
using RideHailing.Nodes.Perception;
using RideHailing.Nodes.Replay.Csv;

namespace RideHailing.Nodes.Replay;

/// <summary>The settings of the live nodes that bear on a replay, and those of its tables.</summary>
internal sealed record ReplaySettings
{
    public FleetSettings Fleet { get; init; } = new();

    public PerceptionSettings Perception { get; init; } = new();

    public TableSettings Table { get; init; } = new();
}
