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
                Demand = study.Main.Scenario.DemandName,
                study.Main.Customers,
                study.Main.Unservable,
                OutsideHours = study.Main.Runs.Average(run => run.LeftOut.OutsideHours),
                BadRows = (study.Main.Scenario.Trips?.BadRows.Count ?? 0) + (study.Main.Scenario.Flows?.BadRows ?? 0),
                Notes = DemandWords.Of(study.Main),
                Answer = new
                {
                    study.Plan.TargetShare,
                    Shuttles = study.Answer.IsEnough ? study.Answer.Fleet.Shuttles : default(int?),
                    Planner = study.Answer.IsEnough ? study.Answer.Result.Name : null,
                },
                Planners = study.Main.Planners.Select(WithServedFraction),
                study.Main.CeilingFraction,
                FleetSizes = study.FleetSizes.Select(
                    size => new { size.Scenario.Settings.Shuttles, size.Planners, size.CeilingFraction }),
                Horizons = study.Horizons.SelectMany(search => search.Tried.Variants.Zip(
                    search.Tried.Planners,
                    (tried, result) => new { Planner = search.Planner.Name, tried.HorizonS, result.ServedFraction })),
                Risks = study.Risks?.Variants.Zip(study.Risks.Planners).Skip(1).Select(
                    at => new { at.First.Risk, at.Second.ServedFraction, at.Second.MaxCost }) ?? [],
                study.Variances,
            });
            return;
        }

        Console.WriteLine(string.Join('\n', DemandWords.Of(study.Main).Prepend(DemandWords.Summary(study))));
        foreach (var table in Tables(study))
        {
            Console.WriteLine($"\n{table.Title}");
            Terminal.PrintTable(table.Headings, table.Rows);
        }

        if (study.FleetSizes.Count > 0)
        {
            Console.WriteLine(string.Join('\n', AnswerWords.Details(study).Prepend(AnswerWords.Headline(study))));
        }
    }

    /// <summary>Readers rely on this key's numbers, so they are there even where nobody hailed.</summary>
    private static PlannerResult WithServedFraction(PlannerResult planner) =>
        planner with { ServedFraction = planner.ServedFraction ?? new Estimate(0, 0, null) };

    private static IEnumerable<ResultTable> Tables(Study study)
    {
        yield return ResultTable.Planners(study.Main);
        yield return ServiceTables.ByPlanner(study.Main);
        if (study.Horizons.Count > 0)
        {
            yield return ResultTable.Horizons(study.Horizons);
        }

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
