using RideHailing.Core.Fleet;
using RideHailing.Core.Settings;
using RideHailing.Nodes.Storage;

namespace RideHailing.Nodes.Live;

/// <summary>The coordinator node's parameters.</summary>
internal sealed record CoordinatorNodeSettings
{
    public RosSettings Ros { get; init; } = new();

    public DashboardSettings Dashboard { get; init; } = new();

    public RiderPageSettings RiderPage { get; init; } = new();

    public FleetSettings Fleet { get; init; } = new();

    public StorageSettings Storage { get; init; } = new();

    [Setting("frames.map", "The frame of the campus map.")]
    public string MapFrame { get; init; } = "map";
}
