namespace RideHailing.Core.Fleet;

/// <summary>Says when periodic work is due: at once, then each period, and at once if time runs backward.</summary>
internal sealed class Pacer(double periodS)
{
    // Ticks that are meant to be a whole period apart may be a hair less.
    private const double Tolerance = 0.98;

    private double doneS = double.NegativeInfinity;

    public bool Due(double nowS)
    {
        if (nowS >= doneS && nowS - doneS < periodS * Tolerance)
        {
            return false;
        }

        doneS = nowS;
        return true;
    }

    public void Hurry() => doneS = double.NegativeInfinity;
}
