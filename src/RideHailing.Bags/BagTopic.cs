namespace RideHailing.Bags;

/// <summary>A recorded topic.</summary>
/// <param name="Name">As recorded, usually with a leading slash.</param>
/// <param name="Type">As recorded, such as <c>std_msgs/msg/String</c>. Empty where the file names none.</param>
internal sealed record BagTopic(string Name, string Type)
{
    public const string Cdr = "cdr";

    public string Encoding { get; init; } = Cdr;

    /// <summary>Whether a publisher offered it as transient local.</summary>
    public bool Latched { get; init; }

    /// <summary>The type with the <c>/msg/</c> that the earliest recorders left out.</summary>
    public string FullType => Type.Split('/') is [var package, var name] ? $"{package}/msg/{name}" : Type;
}
