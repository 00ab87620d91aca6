using RideHailing.Simulation.Experiments;
using RideHailing.Simulation.Reporting;

namespace RideHailing.Cli.Simulate;

/// <summary>Prints a study as tables or as JSON.</summary>
internal static class StudyOutput
{
    public static void Print(Study study, bool asJson)
    {
        if (asJson)
        {
            Terminal.PrintJson(new
            {
                study.Trials.Runs,
                study.Trials.Seed,
                Demand = $"{study.Main.Scenario.Demand}".ToLowerInvariant(),
                study.Main.Customers,
                study.Main.Unservable,
                Planners = study.Main.Planners.Select(WithServedFraction),
                study.Main.CeilingFraction,
                FleetSizes = study.FleetSizes.Select(
                    size => new { size.Scenario.Settings.Shuttles, size.Planners, size.CeilingFraction }),
                Risks = study.Risks?.Variants.Zip(study.Risks.Planners).Skip(1).Select(
                    at => new { at.First.Risk, at.Second.ServedFraction, at.Second.MaxCost }) ?? [],
                study.Variances,
            });
            return;
        }

        Console.WriteLine(ResultTable.Summary(study));
        foreach (var table in Tables(study))
        {
            Console.WriteLine($"\n{table.Title}");
            Terminal.PrintTable(table.Headings, table.Rows);
        }
    }

    /// <summary>Readers rely on this key's numbers, so they are there even where nobody hailed.</summary>
    private static PlannerResult WithServedFraction(PlannerResult planner) =>
        planner with { ServedFraction = planner.ServedFraction ?? new Estimate(0, 0, null) };

    private static IEnumerable<ResultTable> Tables(Study study)
    {
        yield return ResultTable.Planners(study.Main);
        if (study.FleetSizes.Count > 0)
        {
            yield return ResultTable.FleetSizes(study.FleetSizes);
        }

        if (study.Risks is { } risks)
        {
            yield return ResultTable.Variances(study.Variances);
            yield return ResultTable.Errors(study.Main);
            yield return ResultTable.Risks(risks);
        }
    }
}
