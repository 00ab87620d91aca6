using RideHailing.Core.Planning;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.Experiments;

/// <summary>All that one <c>simulate</c> command measured.</summary>
/// <param name="Trials">How it was run.</param>
/// <param name="Main">The planners in the scenario as it stands, which gives Fig. 4.</param>
/// <param name="FleetSizes">The same with other numbers of shuttles.</param>
/// <param name="Risks">Fig. 5: the chance-constrained planner at each η, after the expected-value planner.</param>
/// <param name="Variances">Fig. 3.</param>
internal sealed record Study(
    Trials Trials,
    Comparison Main,
    IReadOnlyList<Comparison> FleetSizes,
    Comparison? Risks,
    IReadOnlyList<VarianceStudy.Row> Variances)
{
    private static readonly double[] RiskLevels = [0.1, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99];

    public static Study Run(
        Scenario scenario,
        IReadOnlyList<PlannerVariant> variants,
        Trials trials,
        IReadOnlyList<int> fleetSizes,
        bool paperFigures,
        IProgress<double>? progress = null)
    {
        PlannerVariant[] risks =
        [
            PlannerVariant.ExpectedValue,
            .. RiskLevels.Select(risk => new PlannerVariant($"η = {risk}", PlannerNames.ChanceConstrained, Risk: risk)),
        ];
        var work = trials.Runs * (((1.0 + fleetSizes.Count) * variants.Count) + (paperFigures ? risks.Length : 0));
        var done = 0;
        trials = trials with { Finished = () => progress?.Report(Interlocked.Increment(ref done) / work) };
        var main = trials.Compare(scenario, variants);
        var plain = trials with { WithErrors = false };
        Comparison WithFleet(int shuttles) => shuttles == scenario.Settings.Shuttles
            ? main
            : plain.Compare(scenario with { Settings = scenario.Settings with { Shuttles = shuttles } }, variants);
        return new Study(
            trials,
            main,
            [.. fleetSizes.Select(WithFleet)],
            paperFigures ? (plain with { WithCeiling = false }).Compare(scenario, risks) : null,
            paperFigures ? VarianceStudy.Run(trials.Seed) : []);
    }
}
