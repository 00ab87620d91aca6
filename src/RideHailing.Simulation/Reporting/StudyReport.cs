using RideHailing.Reports;
using RideHailing.Reports.Charts;
using RideHailing.Reports.Pictures;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Reporting;

/// <summary>A study as one self-contained page: the operator's part, and then the planners in detail.</summary>
internal static class StudyReport
{
    private const string Served = "Share of customers served";

    public static ReportPage Of(Study study)
    {
        var main = study.Main;
        var page = ServiceReport.Of(study);
        var bars = main.Planners.Where(planner => planner.ServedFraction is not null)
            .Select(planner => Bar(planner.Name, planner.ServedFraction!))
            .Concat(main.CeilingFraction is { } ceiling ? [Bar("ceiling", ceiling)] : []);
        var title = $"The planners in detail, with {DemandWords.Count(main.Shuttles, "shuttle")}";
        page.Add(ResultTable.Planners(main) with { Title = title });
        if (study.FleetSizes.Count > 0)
        {
            page.Add(ResultTable.FleetSizes(study.FleetSizes));
        }

        if (study.Horizons.Count > 0)
        {
            page.Add(ResultTable.Horizons(study.Horizons));
        }

        if (main.Scenario.HasTrueRates)
        {
            page.Heading("How the fleet learns")
                .Figure(Chart.Bars(Served, [.. bars]), "The ceiling bounds any dispatcher that knows every arrival.")
                .Figure(ServiceOverTime(main), "Pick-ups as the run goes on.")
                .Figure(Campus(study), "The true flows and the hailing kerbs at the start of the first run.")
                .Add(ResultTable.Errors(main))
                .Figure(Errors(main), "Error of the estimated customer rates, over nodes.");
        }

        if (study.Risks is { } risks)
        {
            page.Add(ResultTable.Risks(risks))
                .Figure(Risks(risks, main, Served, result => result.ServedFraction), "Higher is better.")
                .Figure(Risks(risks, main, "Cost of the worst horizon", result => result.MaxCost), "Lower is better.");
            page.Add(ResultTable.Variances(study.Variances))
                .Figure(Variances(study.Variances, "Mean cost of a node", row => row.MeanCost), "Lower is better.")
                .Figure(Variances(study.Variances, "Greatest cost of a node", row => row.MaxCost), "Lower is better.");
        }

        return page;
    }

    private static (string, double, double, double) Bar(string name, Estimate value) =>
        (name, value.Mean, value.Mean - (value.Ci95 ?? 0), value.Mean + (value.Ci95 ?? 0));

    private static string Campus(Study study)
    {
        var scenario = study.Main.Scenario;
        var population = new Population(scenario, new Seed(study.Trials.Seed, 0));
        var flows = population.FlowsAt(scenario.Settings.StartS);
        var hails = population.CustomerRatesAt(scenario.Settings.StartS);
        return new CampusPicture(scenario.Campus)
        {
            Shading = new LinkShading("Walkers a minute", link => 60 * flows[link.Id.Index]),
            MarksLabel = "Customers hail here",
            Marks =
            [
                .. scenario.Campus.NodeIds.Where(node => hails[node.Index] > 0).Select(
                    (node, i) => new NodeMark(node, $"{i + 1}", $"{60 * hails[node.Index]:0.##} customers a minute")),
            ],
        }.ToSvg();
    }

    private static string ServiceOverTime(Comparison main)
    {
        var lines = main.Variants.Select((variant, i) =>
        {
            var service = main.ServiceOf(i).ToList();
            return EstimateLine.Of(variant.Name, service.Select(at => at.Minute), service.Select(at => at.PerMinute));
        });
        return new Chart("Time (min)", "Pick-ups a minute", [.. lines]).ToSvg();
    }

    private static string Errors(Comparison main)
    {
        var lines = ErrorCurve.Of(main).Select(curve =>
        {
            var shown = curve.Errors.Index().Where(at => at.Index % (1 + (curve.Errors.Count / 31)) == 0).ToList();
            return EstimateLine.Of(curve.Name, shown.Select(at => (double)at.Index), shown.Select(at => at.Item));
        });
        return new Chart("Time (min)", "Mean squared error (1/min)²", [.. lines]).ToSvg();
    }

    private static string Risks(Comparison risks, Comparison main, string label, Func<PlannerResult, Estimate?> value)
    {
        var levels = risks.Variants.Skip(1).Select(variant => variant.Risk!.Value).ToList();
        var line = EstimateLine.Of(PlannerVariant.ChanceConstrained.Name, levels, risks.Planners.Skip(1).Select(value));
        Series Flat(string name, double y) => new(name, [levels[0], levels[^1]], [y, y]) { Dashed = true };

        // In the order of the other charts, so that each planner keeps its colour.
        var lines = main.Planners.Select(
            result => result.Name == line.Name ? line : Flat(result.Name, value(result)?.Mean ?? double.NaN));
        return new Chart("η", label, [.. lines.Append(line).Distinct()]).ToSvg();
    }

    private static string Variances(
        IEnumerable<VarianceStudy.Row> rows, string label, Func<VarianceStudy.Row, Estimate> value)
    {
        var lines = rows.GroupBy(row => row.Planner)
            .Select(own => EstimateLine.Of(own.Key, own.Select(row => row.Variance), own.Select(value)));
        return new Chart("Variance of the rate (1/min)²", label, [.. lines]).ToSvg();
    }
}
