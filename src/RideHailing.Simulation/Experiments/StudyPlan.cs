using RideHailing.Simulation.Runs;

namespace RideHailing.Simulation.Experiments;

/// <summary>What a study is asked to compare.</summary>
/// <param name="Variants">The planners. Differences are against the first.</param>
internal sealed record StudyPlan(IReadOnlyList<PlannerVariant> Variants)
{
    public const double UsualTargetShare = 0.8;

    /// <summary>Numbers of shuttles to run beside the scenario's own.</summary>
    public IReadOnlyList<int> FleetSizes { get; init; } = [];

    /// <summary>The share of customers that a fleet must serve to be enough.</summary>
    public double TargetShare { get; init; } = UsualTargetShare;

    /// <summary>Whether each planner that has a horizon also runs at its best one.</summary>
    public bool WithBestHorizons { get; init; }

    /// <summary>Whether to run the paper's Fig. 3 and 5.</summary>
    public bool WithPaperFigures { get; init; }
}
