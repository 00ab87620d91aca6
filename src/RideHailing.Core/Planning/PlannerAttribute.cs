namespace RideHailing.Core.Planning;

/// <summary>Offers a planner of this assembly under a name, for <c>planner.name</c> and <c>--planner</c>.</summary>
/// <param name="name">Lower-case letters, digits and hyphens.</param>
/// <param name="type">An <see cref="IPlanner"/>.</param>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public sealed class PlannerAttribute(string name, Type type) : Attribute
{
    /// <summary>What users call it.</summary>
    public string Name { get; } = name;

    /// <summary>Its class.</summary>
    public Type Type { get; } = type;
}
