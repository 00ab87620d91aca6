namespace RideHailing.Ros.Parameters;

/// <summary>One <c>-r from:=to</c>. Either name may be absolute, relative or private (<c>~/name</c>).</summary>
/// <param name="From">The name that the node asks for.</param>
/// <param name="To">The name that it gets.</param>
internal sealed record RemapRule(string From, string To)
{
    /// <summary>The only node that it is for, if it was written <c>node:from:=to</c>.</summary>
    public string? Node { get; init; }

    /// <summary>False after <c>rosservice://</c>.</summary>
    public bool ForTopics { get; init; } = true;

    /// <summary>False after <c>rostopic://</c>.</summary>
    public bool ForServices { get; init; } = true;
}
