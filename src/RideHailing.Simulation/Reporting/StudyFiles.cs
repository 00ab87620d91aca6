using RideHailing.Reports;
using RideHailing.Simulation.Experiments;

namespace RideHailing.Simulation.Reporting;

/// <summary>Writes a study to a folder: the page, and its figures' numbers as CSV.</summary>
internal static class StudyFiles
{
    /// <summary>Returns the path of the page.</summary>
    public static string Write(Study study, string folder)
    {
        var page = Path.Combine(folder, "index.html");
        StudyReport.Of(study).Save(page);
        var comparisons = study.FleetSizes.Prepend(study.Main).Append(study.Risks).OfType<Comparison>();
        CsvFile.Write(
            Path.Combine(folder, "runs.csv"),
            [
                "planner", "shuttles", "run", "customers", "riders", "ceiling", "empty_km", "max_cost", "goals",
                "u_turns", "demand", "unservable", "wait_s", "driven_km",
            ],
            comparisons.SelectMany(Runs).DistinctBy(row => (row[0], row[1], row[2])));
        CsvFile.Write(
            Path.Combine(folder, "errors.csv"),
            ["planner", "minute", "mean_squared_error", "ci95"],
            ErrorCurve.Of(study.Main).SelectMany(curve => curve.Errors.Select(
                (error, minute) => (object?[])[curve.Name, minute, error.Mean, error.Ci95])));
        CsvFile.Write(
            Path.Combine(folder, "service.csv"),
            ["planner", "minute", "pickups_per_min", "ci95"],
            study.Main.Variants.SelectMany((contender, i) => study.Main.ServiceOf(i).Select(
                at => (object?[])[contender.Name, at.Minute, at.PerMinute.Mean, at.PerMinute.Ci95])));
        WriteService(study, folder);
        if (study.Variances.Count > 0)
        {
            CsvFile.Write(
                Path.Combine(folder, "variance.csv"),
                ["variance", "planner", "shuttles_a_node", "mean_cost", "max_cost"],
                study.Variances.Select(
                    row => (object?[])[row.Variance, row.Planner, row.Posted, row.MeanCost.Mean, row.MaxCost.Mean]));
        }

        return page;
    }

    private static void WriteService(Study study, string folder)
    {
        var all = study.Fleets.SelectMany(fleet => fleet.Planners.Select((result, i) => (fleet, result, i))).ToList();
        var campus = study.Main.Scenario.Campus;
        CsvFile.Write(
            Path.Combine(folder, "fleet.csv"),
            [
                "planner", "shuttles", "demand", "customers", "unservable", "served_fraction", "ci95", "served_of_all",
                "wait_s", "long_wait_s", "riders_per_shuttle_hour", "km_per_shuttle_day", "empty_km_per_shuttle_day",
                "charging_h_per_shuttle_day", "stranded",
            ],
            from each in all
            let result = each.result
            select (object?[])
            [
                result.Name, each.fleet.Shuttles, each.fleet.Scenario.DemandName, each.fleet.Customers,
                each.fleet.Unservable, result.ServedFraction?.Mean, result.ServedFraction?.Ci95,
                result.ServedOfAll?.Mean, result.WaitS?.Mean, result.LongWaitS?.Mean, result.RidersPerShuttleHour.Mean,
                result.KmPerShuttleDay.Mean, result.EmptyKmPerShuttleDay.Mean, result.ChargingHPerShuttleDay?.Mean,
                result.Stranded.Mean,
            ]);
        CsvFile.Write(
            Path.Combine(folder, "hours.csv"),
            ["planner", "shuttles", "hour", "customers", "riders"],
            from each in all
            from hour in each.fleet.ByHour(each.i)
            select (object?[])[each.result.Name, each.fleet.Shuttles, hour.Hour, hour.Customers, hour.Riders]);
        CsvFile.Write(
            Path.Combine(folder, "stops.csv"),
            ["planner", "shuttles", "node", "name", "customers", "riders"],
            from each in all
            from stop in each.fleet.ByStop(each.i)
            let node = campus[stop.Stop]
            select (object?[])
                [each.result.Name, each.fleet.Shuttles, node.MapId, node.Name, stop.Customers, stop.Riders]);
    }

    private static IEnumerable<object?[]> Runs(Comparison comparison) =>
        from run in comparison.Runs.Index()
        from entry in comparison.Variants.Zip(run.Item.Scores)
        let score = entry.Second
        select (object?[])
        [
            entry.First.Name, comparison.Scenario.Settings.Shuttles, run.Index, score.Customers, score.Served,
            run.Item.Ceiling, score.EmptyKm, score.MaxCost, score.Goals, score.UTurns,
            comparison.Scenario.DemandName, run.Item.LeftOut.Unservable, score.Riders.WaitS, score.DrivenKm,
        ];
}
