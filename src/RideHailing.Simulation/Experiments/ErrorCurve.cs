namespace RideHailing.Simulation.Experiments;

/// <summary>One line of Fig. 4.</summary>
/// <param name="Name">A planner, or the stationary counter.</param>
/// <param name="Errors">At the start of each minute.</param>
internal sealed record ErrorCurve(string Name, IReadOnlyList<Estimate> Errors)
{
    public static List<ErrorCurve> Of(Comparison comparison) =>
    [
        .. comparison.Variants.Select((contender, i) => Of(contender.Name, comparison, run => run.Scores[i].Errors)),
        Of("stationary counter", comparison, run => run.CounterErrors),
    ];

    private static ErrorCurve Of(string name, Comparison comparison, Func<PairedRun, IReadOnlyList<double>> errors)
    {
        var runs = comparison.Runs.Select(errors).ToList();
        var minutes = Enumerable.Range(0, comparison.Runs[0].Scores[0].Errors.Count);
        return new ErrorCurve(name, [.. minutes.Select(minute => Estimate.Of(runs.Select(run => run[minute])))]);
    }
}
