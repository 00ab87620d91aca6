namespace RideHailing.Ros.Parameters;

/// <summary>One value given to one parameter.</summary>
/// <param name="Name">The dotted name.</param>
/// <param name="Value">What it is to be.</param>
/// <param name="Place">Where it was written, for the start of a message; empty when that goes without saying.</param>
internal sealed record ParameterAssignment(string Name, ParameterValue Value, string Place = "")
{
    /// <summary>The nodes that it is for.</summary>
    public NodePattern Nodes { get; init; } = NodePattern.Any;

    /// <summary>The parameter file that holds it, if one does.</summary>
    public string? File { get; init; }

    public InvalidDataException Refusal(string problem) => new(Place.Length > 0 ? $"{Place}: {problem}" : problem);
}
