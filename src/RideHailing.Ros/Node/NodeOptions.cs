using RideHailing.Ros.Messages;

namespace RideHailing.Ros.Node;

internal sealed record NodeOptions
{
    public bool UseSimTime { get; init; }

    public LogLevel LogLevel { get; init; } = LogLevel.Info;

    public bool Rosout { get; init; } = true;

    /// <summary>Where log lines go, besides /rosout.</summary>
    public TextWriter Console { get; init; } = System.Console.Error;

    /// <summary>Says which interfaces the transport uses. Null where it has none, as in memory.</summary>
    public Func<Health>? Network { get; init; }

    /// <summary>The wall clock and the steady clock.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;
}
