using RideHailing.Core.Campus;
using RideHailing.Simulation.Experiments;

namespace RideHailing.Simulation.Reporting;

/// <summary>The results that an operator budgets with.</summary>
internal static class ServiceTables
{
    private static readonly string[] Measures =
    [
        ">Served", ">Mean wait (s)", ">9 in 10 within (s)", ">Riders a shuttle-hour", ">Km a shuttle-day",
        ">Of which empty",
    ];

    private static readonly string[] BatteryMeasures = [">Hours charging a shuttle-day", ">Ran flat"];

    /// <summary>Each planner with one size of fleet.</summary>
    public static ResultTable ByPlanner(Comparison fleet) => new(
        $"Service with {DemandWords.Count(fleet.Shuttles, "shuttle")}",
        ["Planner", .. Headings(fleet)],
        [.. fleet.Planners.Select(result => (string[])[result.Name, .. Cells(fleet, result)])]);

    /// <summary>One planner with each size of fleet.</summary>
    public static ResultTable BySize(IReadOnlyList<Comparison> fleets, int planner) => new(
        $"Each size of fleet, with the {fleets[0].Variants[planner].Name} planner",
        [">Shuttles", .. Headings(fleets[0])],
        [.. fleets.Select(fleet => (string[])[$"{fleet.Shuttles}", .. Cells(fleet, fleet.Planners[planner])])]);

    /// <summary>The stops at which most were missed, ranked as on the map.</summary>
    public static ResultTable Missed(
        Comparison fleet, IEnumerable<(NodeId Stop, double Customers, double Riders)> stops) => new(
        "Where riders were missed",
        [">On the map", "Stop", ">Customers", ">Missed", ">Served"],
        [
            .. stops.Select((stop, rank) => (string[])
            [
                $"{rank + 1}",
                NameOf(fleet.Scenario.Campus[stop.Stop]),
                DemandWords.People(stop.Customers),
                DemandWords.People(stop.Customers - stop.Riders),
                AnswerWords.Percent(stop.Riders / stop.Customers),
            ]),
        ]);

    private static string NameOf(Node node) =>
        node.Name is null ? $"Node {node.MapId}" : $"{node.Name} (node {node.MapId})";

    private static string[] Headings(Comparison fleet) =>
    [
        .. fleet.Unservable > 0 ? [Measures[0], ">Of all demand", .. Measures[1..]] : Measures,
        .. fleet.Scenario.Settings.HasBatteries ? BatteryMeasures : [],
    ];

    private static string[] Cells(Comparison fleet, PlannerResult result)
    {
        static string Share(Estimate? share) => share is null ? ResultTable.Absent : AnswerWords.Percent(share.Mean);
        string[] ofAll = fleet.Unservable > 0 ? [Share(result.ServedOfAll)] : [];
        return
        [
            Share(result.ServedFraction),
            .. ofAll,
            result.WaitS?.Mean.ToString("F0") ?? ResultTable.Absent,
            result.LongWaitS?.Mean.ToString("F0") ?? ResultTable.Absent,
            $"{result.RidersPerShuttleHour.Mean:F1}",
            $"{result.KmPerShuttleDay.Mean:F0}",
            $"{result.EmptyKmPerShuttleDay.Mean:F0}",
            .. result.ChargingHPerShuttleDay is { } hours
                ? (string[])[$"{hours.Mean:F1}", $"{result.Stranded.Mean:0.##}"]
                : [],
        ];
    }
}
