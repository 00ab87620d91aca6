using RideHailing.Dashboard.Drawing;
using RideHailing.Nodes.Live;

namespace RideHailing.Dashboard.Operator;

/// <summary>The fleet at one moment, as its coordinator knows it.</summary>
internal sealed record FleetView
{
    public required string Edition { get; init; }

    public required string Name { get; init; }

    public bool Leading { get; init; }

    public required string Planner { get; init; }

    public required string[] Planners { get; init; }

    public double Risk { get; init; }

    public required ShuttleView[] Shuttles { get; init; }

    public required CallView[] Calls { get; init; }

    /// <summary>The indices of the closed links.</summary>
    public required int[] Closed { get; init; }

    public required ServiceHistory.Reading Totals { get; init; }

    public required ServiceView Service { get; init; }

    public required Problem[] Problems { get; init; }

    /// <summary>Why the map shows little or nothing, if it does.</summary>
    public Notice? Notice { get; init; }

    /// <summary>Call it on the node's thread.</summary>
    public static FleetView Of(
        CoordinatorNode coordinator, ShuttleReports reports, ServiceHistory history, string edition)
    {
        var (fleet, clock) = (coordinator.Fleet, coordinator.Node.Clock);
        reports.KeepListening();
        ShuttleView[] shuttles =
            [.. fleet.Roster.Entries.Select(entry => ShuttleView.Of(entry, coordinator, reports))];
        return new FleetView
        {
            Edition = edition,
            Name = fleet.Self.Name,
            Leading = coordinator.Coordinator.Leading,
            Planner = fleet.Settings.Planner.Name,
            Planners = [.. fleet.Settings.Planner.Catalog.Names],
            Risk = fleet.Settings.Planner.Risk,
            Shuttles = shuttles,
            Calls = CallView.Waiting(coordinator),
            Closed = [.. fleet.Closures.Links.Select(link => link.Index)],
            Totals = history.Count(fleet.Roster, clock.Now),
            Service = ServiceView.Of(fleet, clock.Now),
            Problems = Problem.Among(coordinator.Diagnostics.Latest),
            Notice = Notice.For(clock, fleet, shuttles),
        };
    }
}
