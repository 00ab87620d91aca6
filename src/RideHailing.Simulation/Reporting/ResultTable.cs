using RideHailing.Simulation.Experiments;

namespace RideHailing.Simulation.Reporting;

/// <summary>Results as text, for the terminal and the report alike. A heading with '>' is right-aligned.</summary>
internal sealed record ResultTable(string Title, IReadOnlyList<string> Headings, IReadOnlyList<string[]> Rows)
{
    public const string Absent = "-";

    public static ResultTable Planners(Comparison comparison)
    {
        var table = Of("Planners", comparison);
        return comparison.CeilingFraction is { } ceiling
            ? table with { Rows = [.. table.Rows, ["(ceiling)", ceiling.ToText(3), "", "", "", "", "", ""]] }
            : table;
    }

    public static ResultTable Risks(Comparison risks) => Of("Risk (Fig. 5)", risks);

    public static ResultTable FleetSizes(IReadOnlyList<Comparison> sizes) => new(
        "Share of customers served, by fleet size",
        [">Shuttles", .. sizes[0].Variants.Select(contender => $">{contender.Name}"), ">(ceiling)"],
        [
            .. sizes.Select(size => (string[])
            [
                $"{size.Scenario.Settings.Shuttles}",
                .. size.Planners.Select(planner => planner.ServedFraction?.ToText(3) ?? Absent),
                size.CeilingFraction?.ToText(3) ?? Absent,
            ]),
        ]);

    public static ResultTable Horizons(IReadOnlyList<HorizonSearch> searches) => new(
        $"Share served at each horizon, in {DemandWords.Count(searches[0].Trials.Runs, "run")} from seed "
            + $"{searches[0].Trials.Seed}",
        ["Planner", .. HorizonSearch.HorizonsS.Select(horizonS => $">{horizonS} s")],
        [
            .. searches.Select(search => (string[])
            [
                search.Planner.Name,
                .. search.Tried.Planners.Select(each => each.ServedFraction?.Mean.ToString("F3") ?? Absent),
            ]),
        ]);

    public static ResultTable Variances(IReadOnlyList<VarianceStudy.Row> rows) => new(
        $"Cost against variance, η = {VarianceStudy.Risk} (Fig. 3)",
        [">Variance (1/min)²", "Planner", ">Shuttles a node", ">Mean cost", ">Maximum cost"],
        [
            .. rows.Select(row => (string[])
                [$"{row.Variance}", row.Planner, $"{row.Posted}", row.MeanCost.ToText(1), row.MaxCost.ToText(0)]),
        ]);

    /// <summary>A few of the minutes of Fig. 4.</summary>
    public static ResultTable Errors(Comparison comparison)
    {
        var curves = ErrorCurve.Of(comparison);
        int[] minutes = [.. ((int[])[0, 5, 10, 20, 30]).Append(curves[0].Errors.Count - 1).Distinct()
            .Where(minute => minute < curves[0].Errors.Count)];
        return new(
            "Mean squared error of the customer rates, (1/min)² (Fig. 4)",
            ["Planner", .. minutes.Select(minute => $">{minute} min")],
            [.. curves.Select(one => (string[])[one.Name, .. minutes.Select(at => $"{one.Errors[at].Mean:F4}")])]);
    }

    private static ResultTable Of(string title, Comparison comparison) => new(
        title,
        ["Planner", ">Served", ">Less the first", ">Of ceiling", ">Riders", ">Empty km", ">U-turns", ">Max cost"],
        [
            .. comparison.Planners.Select(planner => (string[])
            [
                planner.Name,
                planner.ServedFraction?.ToText(3) ?? Absent,
                planner.PairedDifference?.ToText(3, withSign: true) ?? Absent,
                planner.ShareOfCeiling?.ToText(2) ?? Absent,
                $"{planner.Riders.Mean:F1}",
                $"{planner.EmptyKm.Mean:F1}",
                $"{planner.UTurns.Mean:F1}",
                planner.MaxCost?.ToText(0) ?? Absent,
            ]),
        ]);
}
