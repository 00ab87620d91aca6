namespace RideHailing.Nodes.Replay;

/// <summary>How a bag is played.</summary>
internal sealed record PlayOptions
{
    /// <summary>Seconds of the bag for each real second.</summary>
    public double Rate { get; init; } = 1;

    public bool Loop { get; init; }

    /// <summary>Whether to publish the bag's time on /clock, in place of any /clock that it holds.</summary>
    public bool Clock { get; init; }

    /// <summary>The time that subscribers have to find the publishers before the first message.</summary>
    public TimeSpan Delay { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>The topics to play; empty for all.</summary>
    public IReadOnlyList<string> Topics { get; init; } = [];
}
