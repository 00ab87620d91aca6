using RideHailing.Core.Planning;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.Experiments;

/// <summary>All that one <c>simulate</c> command measured.</summary>
/// <param name="Plan">What was asked.</param>
/// <param name="Trials">How it was run.</param>
/// <param name="Main">The planners in the scenario as it stands, which gives Fig. 4.</param>
/// <param name="FleetSizes">The same with other numbers of shuttles.</param>
/// <param name="Horizons">How each best horizon was chosen.</param>
/// <param name="Risks">Fig. 5: the chance-constrained planner at each η, after the expected-value planner.</param>
/// <param name="Variances">Fig. 3.</param>
internal sealed record Study(
    StudyPlan Plan,
    Trials Trials,
    Comparison Main,
    IReadOnlyList<Comparison> FleetSizes,
    IReadOnlyList<HorizonSearch> Horizons,
    Comparison? Risks,
    IReadOnlyList<VarianceStudy.Row> Variances)
{
    private static readonly double[] RiskLevels = [0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99];

    /// <summary>Every size that was run, the scenario's own among them, from the smallest.</summary>
    public IReadOnlyList<Comparison> Fleets =>
        [.. FleetSizes.Append(Main).DistinctBy(fleet => fleet.Shuttles).OrderBy(fleet => fleet.Shuttles)];

    /// <summary>No real fleet can have the oracle, so it answers only where nothing else was run.</summary>
    public FleetAnswer Answer => FleetAnswer.Of(
        Fleets,
        Main.Variants.Index().Where(each => !each.Item.Foresees).Select(each => each.Index).DefaultIfEmpty(),
        Plan.TargetShare);

    /// <summary>The same for parked shuttles, if they were run.</summary>
    public FleetAnswer? ParkedAnswer => Main.Variants.ToList().IndexOf(PlannerVariant.Parked) is >= 0 and var index
        ? FleetAnswer.Of(Fleets, [index], Plan.TargetShare)
        : null;

    public static Study Run(Scenario scenario, StudyPlan plan, Trials trials, IProgress<double>? progress = null)
    {
        PlannerVariant[] risks =
        [
            PlannerVariant.ExpectedValue,
            .. RiskLevels.Select(risk => new PlannerVariant($"η = {risk}", PlannerNames.ChanceConstrained, Risk: risk)),
        ];
        var tuned = plan.Variants.Where(one => plan.WithBestHorizons && one is { HasHorizon: true, HorizonS: null })
            .ToList();
        var fleets = plan.FleetSizes.Append(scenario.Settings.Shuttles).Distinct().Count();
        var compared = (fleets * (plan.Variants.Count + tuned.Count)) + (plan.WithPaperFigures ? risks.Length : 0);
        var work = (1.0 * trials.Runs * compared)
            + (tuned.Count * HorizonSearch.HorizonsS.Length * HorizonSearch.RunsFor(trials));
        var done = 0;
        trials = trials with { Finished = () => progress?.Report(Interlocked.Increment(ref done) / work) };
        var horizons = tuned.ConvertAll(planner => HorizonSearch.Run(scenario, planner, trials));
        List<PlannerVariant> variants =
        [
            .. plan.Variants.SelectMany(one => horizons.Where(search => search.Planner == one)
                .Select(search => search.Best).Prepend(one)).Distinct(),
        ];
        var main = trials.Compare(scenario, variants);
        var plain = trials with { WithErrors = false };
        Comparison WithFleet(int shuttles) => shuttles == scenario.Settings.Shuttles
            ? main
            : plain.Compare(scenario with { Settings = scenario.Settings with { Shuttles = shuttles } }, variants);
        return new Study(
            plan,
            trials,
            main,
            [.. plan.FleetSizes.Select(WithFleet)],
            horizons,
            plan.WithPaperFigures ? (plain with { WithCeiling = false }).Compare(scenario, risks) : null,
            plan.WithPaperFigures ? VarianceStudy.Run(trials.Seed) : []);
    }
}
