namespace RideHailing.Core.Clocks;

/// <summary>Says when periodic work is due: at once, then each period, and at once if time runs backward.</summary>
internal sealed class PeriodicTrigger(Duration period)
{
    // Ticks that are meant to be a whole period apart may be a hair less.
    private const double Tolerance = 0.98;

    private RosTime doneAt = RosTime.Never;

    public bool Due(RosTime now)
    {
        if (now >= doneAt && now - doneAt < Tolerance * period)
        {
            return false;
        }

        doneAt = now;
        return true;
    }

    public void Hurry() => doneAt = RosTime.Never;
}
