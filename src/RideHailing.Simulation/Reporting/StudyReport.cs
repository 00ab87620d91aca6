using RideHailing.Reports;
using RideHailing.Reports.Charts;
using RideHailing.Reports.Pictures;
using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Reporting;

/// <summary>A study as one self-contained page.</summary>
internal static class StudyReport
{
    private const string Served = "Share of customers served";

    public static ReportPage Of(Study study)
    {
        var main = study.Main;
        var page = new ReportPage("Fleet simulation").Paragraph(ResultTable.Summary(study));
        var bars = main.Planners.Where(planner => planner.ServedFraction is not null)
            .Select(planner => Bar(planner.Name, planner.ServedFraction!))
            .Concat(main.CeilingFraction is { } ceiling ? [Bar("ceiling", ceiling)] : []);
        Add(page, ResultTable.Planners(main))
            .Figure(Chart.Bars(Served, [.. bars]), "The ceiling bounds any dispatcher that knows every arrival.")
            .Figure(ServiceOverTime(main), "Pick-ups as the run goes on. The fleet starts knowing nothing.")
            .Heading("The campus")
            .Figure(Campus(study), "The true flows and the hailing kerbs at the start of the first run.");
        Add(page, ResultTable.Errors(main)).Figure(Errors(main), "Error of the estimated customer rates, over nodes.");
        if (study.FleetSizes.Count > 0)
        {
            Add(page, ResultTable.FleetSizes(study.FleetSizes))
                .Figure(FleetSizes(study.FleetSizes), "Every size of fleet meets the same customers.");
        }

        if (study.Risks is { } risks)
        {
            Add(page, ResultTable.Risks(risks))
                .Figure(Risks(risks, main, Served, result => result.ServedFraction), "Higher is better.")
                .Figure(Risks(risks, main, "Cost of the worst horizon", result => result.MaxCost), "Lower is better.");
            Add(page, ResultTable.Variances(study.Variances))
                .Figure(Variances(study.Variances, "Mean cost of a node", row => row.MeanCost), "Lower is better.")
                .Figure(Variances(study.Variances, "Greatest cost of a node", row => row.MaxCost), "Lower is better.");
        }

        return page;
    }

    private static ReportPage Add(ReportPage page, ResultTable table) =>
        page.Heading(table.Title).Table(table.Headings, table.Rows);

    private static (string, double, double, double) Bar(string name, Estimate value) =>
        (name, value.Mean, value.Mean - (value.Ci95 ?? 0), value.Mean + (value.Ci95 ?? 0));

    private static Series Line(string name, IEnumerable<double> xs, IEnumerable<Estimate?> values)
    {
        var points = values.Select(value => (Mean: value?.Mean ?? double.NaN, Half: value?.Ci95 ?? 0)).ToList();
        return new Series(name, [.. xs], points.ConvertAll(point => point.Mean))
        {
            Low = points.ConvertAll(point => point.Mean - point.Half),
            High = points.ConvertAll(point => point.Mean + point.Half),
        };
    }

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
            return Line(variant.Name, service.Select(at => at.Minute), service.Select(at => at.PerMinute));
        });
        return new Chart("Time (min)", "Pick-ups a minute", [.. lines]).ToSvg();
    }

    private static string Errors(Comparison main)
    {
        var lines = ErrorCurve.Of(main).Select(curve =>
        {
            var shown = curve.Errors.Index().Where(at => at.Index % (1 + (curve.Errors.Count / 31)) == 0).ToList();
            return Line(curve.Name, shown.Select(at => (double)at.Index), shown.Select(at => at.Item));
        });
        return new Chart("Time (min)", "Mean squared error (1/min)²", [.. lines]).ToSvg();
    }

    private static string FleetSizes(IReadOnlyList<Comparison> sizes)
    {
        var shuttles = sizes.Select(size => (double)size.Scenario.Settings.Shuttles).ToList();
        var lines = sizes[0].Variants.Select(
            (variant, i) => Line(variant.Name, shuttles, sizes.Select(size => size.Planners[i].ServedFraction)));
        var ceiling = Line("ceiling", shuttles, sizes.Select(size => size.CeilingFraction)) with { Dashed = true };
        return new Chart("Shuttles", Served, [.. lines, ceiling]).ToSvg();
    }

    private static string Risks(Comparison risks, Comparison main, string label, Func<PlannerResult, Estimate?> value)
    {
        var levels = risks.Variants.Skip(1).Select(variant => variant.Risk!.Value).ToList();
        var line = Line(PlannerVariant.ChanceConstrained.Name, levels, risks.Planners.Skip(1).Select(value));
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
            .Select(planner => Line(planner.Key, planner.Select(row => row.Variance), planner.Select(value)));
        return new Chart("Variance of the rate (1/min)²", label, [.. lines]).ToSvg();
    }
}
