namespace RideHailing.Nodes.Replay;

/// <summary>A recording that hands one shuttle its poses and track frames, a little at a time.</summary>
internal interface IReplayFeed : IDisposable
{
    /// <summary>The share of it that has been read.</summary>
    double Progress { get; }

    /// <summary>Reads on, or returns false at the end.</summary>
    bool Step();
}
