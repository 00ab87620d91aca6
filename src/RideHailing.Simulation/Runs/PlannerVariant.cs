using RideHailing.Core.Fleet;
using RideHailing.Core.Planning;

namespace RideHailing.Simulation.Runs;

/// <summary>A planner in an experiment.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Planner">The name of the planner that the coordinator runs.</param>
/// <param name="Foresees">Whether it is told each horizon's true arrivals.</param>
/// <param name="Risk">An η in place of the scenario's.</param>
internal sealed record PlannerVariant(string Name, string Planner, bool Foresees = false, double? Risk = null)
{
    /// <summary>A horizon in place of the scenario's.</summary>
    public double? HorizonS { get; private init; }

    /// <summary>Whether it posts shuttles a horizon at a time. The paper's third planner posts none.</summary>
    public bool HasHorizon => Planner is PlannerNames.ExpectedValue or PlannerNames.ChanceConstrained;

    public static PlannerVariant Sensing { get; } = new(PlannerNames.Sensing, PlannerNames.Sensing);

    public static PlannerVariant ExpectedValue { get; } = new(PlannerNames.ExpectedValue, PlannerNames.ExpectedValue);

    public static PlannerVariant ChanceConstrained { get; } =
        new(PlannerNames.ChanceConstrained, PlannerNames.ChanceConstrained);

    public static PlannerVariant Oracle { get; } = new(PlannerNames.Oracle, PlannerNames.ExpectedValue, Foresees: true);

    public static PlannerVariant Throughput { get; } = new(PlannerNames.Throughput, PlannerNames.Throughput);

    public static PlannerVariant Parked { get; } = new(PlannerNames.Parked, PlannerNames.Parked);

    public static IReadOnlyList<PlannerVariant> All { get; } =
        [Sensing, ExpectedValue, ChanceConstrained, Oracle, Throughput, Parked];

    /// <summary>Our own, and then those that an assembly has added to a catalog.</summary>
    public static List<PlannerVariant> Of(PlannerCatalog catalog) =>
        [.. All, .. catalog.Names.Except(PlannerCatalog.BuiltIn.Names).Select(name => new PlannerVariant(name, name))];

    public PlannerVariant At(double horizonS) => this with { Name = $"{Name}@{horizonS}", HorizonS = horizonS };

    public FleetSettings Apply(FleetSettings settings) => settings with
    {
        Planner = settings.Planner with
        {
            Name = Planner,
            Risk = Risk ?? settings.Planner.Risk,
            HorizonS = HorizonS ?? settings.Planner.HorizonS,
        },
    };
}
