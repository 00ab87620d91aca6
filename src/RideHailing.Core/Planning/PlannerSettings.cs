using System.ComponentModel.DataAnnotations;
using RideHailing.Core.Campus;
using RideHailing.Core.Planning.Throughput;
using RideHailing.Core.Settings;

namespace RideHailing.Core.Planning;

/// <summary>Which planner runs, and how.</summary>
internal sealed record PlannerSettings : IValidatableObject
{
    [Setting(
        "planner.name",
        "Which planner sends the fleet about.",
        Live = true,
        Allowed = $"a planner of planner.assembly, or one of {PlannerNames.Sensing}, {PlannerNames.ExpectedValue}, "
            + $"{PlannerNames.ChanceConstrained}, {PlannerNames.Throughput}")]
    public string Name
    {
        get;
        init => field = PlannerCatalog.BuiltIn.Find(value) ?? value;
    } = PlannerNames.Throughput;

    [Setting("planner.assembly", "A .dll with more planners. Its code runs inside the node.")]
    public string Assembly { get; init; } = "";

    /// <summary>The planners to choose from. A host adds those of <see cref="Assembly"/>.</summary>
    public PlannerCatalog Catalog { get; init; } = PlannerCatalog.BuiltIn;

    [Setting(
        "planner.riders_per_empty_km",
        "The price of driving empty: throughput drives a kilometre only if it expects to gain this many riders.",
        Min = 0,
        Max = 10,
        Live = true)]
    public double RidersPerEmptyKm { get; init; } = 0.1;

    public ThroughputWeights Weights { get; init; } = new();

    [Setting("planner.horizon_s", "How far ahead customers are forecast.", Min = 10, Max = 3600, Live = true)]
    public double HorizonS { get; init; } = 300;

    [Setting("planner.risk", "η: the chance that a node's cost is in bounds.", Min = 0.01, Max = 0.9999, Live = true)]
    public double Risk { get; init; } = 0.7;

    [Setting("planner.node_risk.nodes", "The ids of nodes with an η of their own.", Live = true)]
    public IReadOnlyList<int> RiskNodes { get; init; } = [];

    [Setting("planner.node_risk.values", "Their η, in the same order.", Min = 0.01, Max = 0.9999, Live = true)]
    public IReadOnlyList<double> RiskValues { get; init; } = [];

    [Setting("planner.route_links", "The links in an exploration route.", Min = 1, Max = 50, Live = true)]
    public int RouteLinks { get; init; } = 5;

    [Setting("planner.matching", "How shuttles are given to posts.", Live = true)]
    public MatchingKind Matching { get; init; } = MatchingKind.Optimal;

    private string UnknownName =>
        $"planner.name must be one of {string.Join(", ", Catalog.Names)}, "
        + $"but is '{Name[..Math.Min(Name.Length, 40)]}'.";

    public double RiskAt(int mapId) =>
        RiskNodes.Zip(RiskValues).Where(pair => pair.First == mapId).Select(pair => pair.Second).LastOrDefault(Risk);

    /// <exception cref="InvalidDataException">There is no such planner, or a node is not on the map.</exception>
    public void RequireUsableOn(CampusGraph campus)
    {
        if (Catalog.Find(Name) is null)
        {
            throw new InvalidDataException(UnknownName);
        }

        foreach (var id in RiskNodes.Where(id => campus.FindNode(id) is null))
        {
            throw new InvalidDataException($"planner.node_risk.nodes: the map has no node {id}. Use the map's ids.");
        }
    }

    /// <summary>A warning for each setting that is off its default and that none of these planners reads.</summary>
    public IEnumerable<string> IgnoredBy(params IReadOnlyList<string> planners)
    {
        var usual = new PlannerSettings();
        var constrained = planners.Contains(PlannerNames.ChanceConstrained);
        var ofThePaper = constrained
            || planners.Any(name => name is PlannerNames.Sensing or PlannerNames.ExpectedValue);
        (string Name, bool Ignored, string Readers)[] all =
        [
            (
                "planner.riders_per_empty_km",
                RidersPerEmptyKm != usual.RidersPerEmptyKm && !planners.Contains(PlannerNames.Throughput),
                "throughput"),
            ("planner.risk", Risk != usual.Risk && !constrained, "chance-constrained"),
            ("planner.node_risk", RiskNodes.Count > 0 && !constrained, "chance-constrained"),
            ("planner.route_links", RouteLinks != usual.RouteLinks && !ofThePaper, "other than throughput"),
            ("planner.matching", Matching != usual.Matching && !ofThePaper, "other than throughput"),
        ];
        return all.Where(each => each.Ignored)
            .Select(each => $"{each.Name} has no effect unless the planner is {each.Readers}.");
    }

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (Assembly == "" && Catalog.Find(Name) is null)
        {
            yield return new ValidationResult(UnknownName);
        }

        if (RiskNodes.Count != RiskValues.Count)
        {
            yield return new ValidationResult(
                $"planner.node_risk.nodes has {RiskNodes.Count} items and planner.node_risk.values has "
                + $"{RiskValues.Count}; give one value for each node.");
        }
    }
}
