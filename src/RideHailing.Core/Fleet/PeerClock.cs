using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Core.Fleet;

/// <summary>
/// How far one peer's wall clock is ahead of this node's time. Delay only lowers a reading, so the highest are the
/// truest. The very highest is passed over, in case it crossed a jump of simulated time.
/// </summary>
internal sealed class PeerClock(ClockReading first, RosTime firstHeardAt)
{
    private const int Kept = 16;
    private const int Needed = 3;
    private static readonly Duration Silence = Duration.FromSeconds(10);

    private readonly Queue<Duration> leads = new([first.Now - firstHeardAt]);
    private ClockReading latest = first;

    public Sender Sender => latest.Sender;

    public RosTime HeardAt { get; private set; } = firstHeardAt;

    /// <summary>Null until enough readings have come.</summary>
    public Duration? Lead { get; private set; }

    public void Hear(ClockReading reading, RosTime now)
    {
        if (reading.Now <= latest.Now && (now - HeardAt).Abs <= Silence)
        {
            return;
        }

        (latest, HeardAt) = (reading, now);
        leads.Enqueue(reading.Now - now);
        _ = leads.Count > Kept && leads.TryDequeue(out _);
        Lead = leads.Count < Needed ? null : leads.OrderDescending().ElementAt(1) + (reading.Wall - reading.Now);
    }
}
