using System.Reflection;

namespace RideHailing.Core.Planning;

/// <summary>The planners that can be chosen by name: our own, and perhaps those of one more assembly.</summary>
internal sealed class PlannerCatalog
{
    private readonly (string Name, Func<IPlanner> Create)[] entries;

    private PlannerCatalog((string, Func<IPlanner>)[] entries) => this.entries = entries;

    public static PlannerCatalog BuiltIn { get; } = new PlannerCatalog([]).With(typeof(IPlanner).Assembly);

    public IEnumerable<string> Names => entries.Select(entry => entry.Name);

    /// <exception cref="InvalidDataException">The assembly offers no planner, or one that cannot be used.</exception>
    public PlannerCatalog With(Assembly assembly)
    {
        var offered = assembly.GetCustomAttributes<PlannerAttribute>().ToArray();
        Require(offered.Length > 0, "It names no planner. Add [assembly: Planner(\"name\", typeof(YourPlanner))].");
        List<string> taken = [PlannerNames.Oracle, PlannerNames.Parked, .. Names];
        foreach (var (name, type) in offered.Select(entry => (entry.Name ?? "", entry.Type)))
        {
            Require(
                name.Length is > 0 and <= 40
                    && name.All(letter => letter is '-' or (>= 'a' and <= 'z') or (>= '0' and <= '9')),
                "A planner's name must be up to 40 lower-case letters, digits and hyphens.");
            Require(!taken.Exists(other => PlannerNames.Match(name, other)), $"The name {name} is taken.");
            Require(
                type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsAssignableTo(typeof(IPlanner))
                    && type.GetConstructor([]) is not null,
                $"The planner {name} must be an IPlanner with a public constructor that takes nothing.");
            taken.Add(name);
        }

        return offered.Aggregate(
            this, (catalog, entry) => catalog.With(entry.Name, () => (IPlanner)Activator.CreateInstance(entry.Type)!));
    }

    /// <summary>Adds a planner that its host must make, since it is told something.</summary>
    public PlannerCatalog With(string name, Func<IPlanner> create) => new([.. entries, (name, create)]);

    /// <summary>The name as the catalog spells it, or null if it has no such planner.</summary>
    public string? Find(string name) => Names.FirstOrDefault(known => PlannerNames.Match(known, name));

    public IPlanner Create(string name) => entries.First(entry => PlannerNames.Match(entry.Name, name)).Create();

    private static void Require(bool condition, string problem)
    {
        if (!condition)
        {
            throw new InvalidDataException(problem);
        }
    }
}
