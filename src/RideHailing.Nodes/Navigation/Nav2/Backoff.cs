using RideHailing.Core.Clocks;

namespace RideHailing.Nodes.Navigation.Nav2;

/// <summary>A pause that starts at a second, and doubles with each failure in a row.</summary>
internal sealed class Backoff(Duration longest)
{
    private RosTime failedAt;

    public int Failures { get; private set; }

    public Duration Pause =>
        Duration.FromSeconds(Failures == 0 ? 0 : Math.Min(longest.Seconds, Math.Pow(2, Failures - 1)));

    public void Fail(RosTime now) => (Failures, failedAt) = (Failures + 1, now);

    public void Reset() => Failures = 0;

    /// <summary>A clock that went back ends the pause.</summary>
    public bool IsOver(RosTime now) => now < failedAt || now >= failedAt + Pause;
}
