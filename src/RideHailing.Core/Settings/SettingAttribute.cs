namespace RideHailing.Core.Settings;

/// <summary>
/// Marks a property that users set by name, in a parameter file or with <c>-p</c>. The property's initial value is
/// the default, and the name ends in the unit. An enum is spelt in kebab case.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(string name, string description) : Attribute
{
    public string Name { get; } = name;

    public string Description { get; } = description;

    /// <summary>The least value allowed, itself included. For a list it applies to each item.</summary>
    public double Min { get; init; } = double.NegativeInfinity;

    /// <summary>The greatest value allowed, itself included. For a list it applies to each item.</summary>
    public double Max { get; init; } = double.PositiveInfinity;

    /// <summary>For a text, the values allowed, in words. The settings' own validation holds it to that.</summary>
    public string? Allowed { get; init; }

    /// <summary>Whether a running node takes a new value.</summary>
    public bool Live { get; init; }
}
