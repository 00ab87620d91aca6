using RideHailing.Core.Fleet;
using RideHailing.Core.Planning;

namespace RideHailing.Simulation.Runs;

/// <summary>A planner in an experiment.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Kind">The planner that the coordinator runs.</param>
/// <param name="Foresees">Whether it is told each horizon's true arrivals.</param>
/// <param name="Risk">An η in place of the scenario's.</param>
internal sealed record Contender(string Name, PlannerKind Kind, bool Foresees = false, double? Risk = null)
{
    public static Contender Sensing { get; } = new("sensing", PlannerKind.Sensing);

    public static Contender ExpectedValue { get; } = new("expected-value", PlannerKind.ExpectedValue);

    public static Contender ChanceConstrained { get; } = new("chance-constrained", PlannerKind.ChanceConstrained);

    public static Contender Oracle { get; } = new("oracle", PlannerKind.ExpectedValue, Foresees: true);

    public static Contender Throughput { get; } = new("throughput", PlannerKind.Throughput);

    public static IReadOnlyList<Contender> All { get; } =
        [Sensing, ExpectedValue, ChanceConstrained, Oracle, Throughput];

    public FleetSettings Apply(FleetSettings settings) =>
        settings with { Planner = settings.Planner with { Kind = Kind, Risk = Risk ?? settings.Planner.Risk } };
}
