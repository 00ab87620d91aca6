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
                "u_turns",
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

    private static IEnumerable<object?[]> Runs(Comparison comparison) =>
        from run in comparison.Runs.Index()
        from entry in comparison.Variants.Zip(run.Item.Scores)
        let score = entry.Second
        select (object?[])
        [
            entry.First.Name, comparison.Scenario.Settings.Shuttles, run.Index, score.Customers, score.Served,
            run.Item.Ceiling, score.EmptyKm, score.MaxCost, score.Goals, score.UTurns,
        ];
}
