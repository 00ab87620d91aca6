using RideHailing.Core.Fleet;
using RideHailing.Nodes.Navigation;
using RideHailing.Nodes.Perception;
using RideHailing.Nodes.Storage;

namespace RideHailing.Nodes.Live;

/// <summary>The shuttle node's parameters.</summary>
internal sealed record ShuttleNodeSettings
{
    public RosSettings Ros { get; init; } = new();

    public DashboardSettings Dashboard { get; init; } = new();

    public OnboardPageSettings OnboardPage { get; init; } = new();

    public FleetSettings Fleet { get; init; } = new();

    public PerceptionSettings Perception { get; init; } = new();

    public NavigationSettings Navigation { get; init; } = new();

    public StorageSettings Storage { get; init; } = new();
}
