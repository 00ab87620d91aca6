using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.Experiments;

/// <summary>One of the paper's planners at each of some horizons, on other seeds than those it is judged on.</summary>
/// <param name="Planner">The planner.</param>
/// <param name="Trials">How it was run.</param>
/// <param name="Tried">The planner at each horizon.</param>
internal sealed record HorizonSearch(PlannerVariant Planner, Trials Trials, Comparison Tried)
{
    public static readonly double[] HorizonsS = [30, 60, 90, 120, 180, 300, 600];

    private const int SeedsApart = 1000;

    /// <summary>The planner at the horizon that served most.</summary>
    public PlannerVariant Best =>
        Tried.Variants.Zip(Tried.Planners).MaxBy(each => each.Second.ServedFraction?.Mean ?? 0).First;

    /// <summary>A search takes a quarter as many runs, since only the order of paired means matters.</summary>
    public static int RunsFor(Trials judged) => Math.Max((judged.Runs + 3) / 4, Math.Min(judged.Runs, 5));

    public static HorizonSearch Run(Scenario scenario, PlannerVariant planner, Trials judged)
    {
        var trials = judged with
        {
            Runs = RunsFor(judged),
            Seed = unchecked(judged.Seed + SeedsApart),
            WithCeiling = false,
            WithErrors = false,
        };
        return new HorizonSearch(planner, trials, trials.Compare(scenario, [.. HorizonsS.Select(planner.At)]));
    }
}
