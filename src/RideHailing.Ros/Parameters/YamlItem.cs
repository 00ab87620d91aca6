namespace RideHailing.Ros.Parameters;

/// <summary>A YAML scalar, list or mapping: exactly one of Text, Items and Members is set.</summary>
/// <param name="Line">Where it starts, from 1.</param>
internal sealed record YamlItem(long Line)
{
    public string? Text { get; init; }

    /// <summary>Whether the scalar is marked as a string, by quotes, block style or tag.</summary>
    public bool IsQuoted { get; init; }

    public IReadOnlyList<YamlItem>? Items { get; init; }

    /// <summary>In the order written, repeats included. Each key is a scalar.</summary>
    public IReadOnlyList<(YamlItem Key, YamlItem Value)>? Members { get; init; }

    public bool IsNull => !IsQuoted && Text is "" or "~" or "null" or "Null" or "NULL";
}
