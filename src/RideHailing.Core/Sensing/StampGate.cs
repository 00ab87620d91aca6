namespace RideHailing.Core.Sensing;

/// <summary>
/// Tells a stray stamp from a jump of the clock: a jump is believed only when later frames bear it out.
/// </summary>
/// <param name="maxGapS">The longest step either way that is no jump.</param>
internal sealed class StampGate(double maxGapS)
{
    /// <summary>Messages whose stamps are this close may each hold some of the people of one moment.</summary>
    private const double MomentS = 0.1;

    /// <summary>How long frames must go on at an earlier time, since late ones can come several together.</summary>
    private const double ProofS = 1;

    private (double FirstS, double LastS, int Frames)? doubted;

    public enum Verdict
    {
        /// <summary>It follows the last.</summary>
        Next,

        /// <summary>It is of the same moment as the last.</summary>
        Same,

        /// <summary>It is late, or far off and not yet borne out.</summary>
        Drop,

        /// <summary>The clock has gone back.</summary>
        Restart,
    }

    /// <summary>The stamp of the latest frame that was believed.</summary>
    public double LatestS { get; private set; } = double.NegativeInfinity;

    public long Frames { get; private set; }

    /// <summary>How many frames were dropped for a stamp that proved late or wrong.</summary>
    public long Strays { get; private set; }

    /// <param name="timeS">A frame's stamp.</param>
    /// <param name="clockS">The time by another source, if any. While that goes on, earlier frames are only
    /// late.</param>
    public Verdict Judge(double timeS, double? clockS = null)
    {
        Frames++;
        var stepS = double.IsFinite(LatestS) ? timeS - LatestS : maxGapS;
        if (Math.Abs(stepS) <= maxGapS)
        {
            Disbelieve();
            Strays += stepS < -MomentS ? 1 : 0;
            LatestS = Math.Max(LatestS, timeS);
            return stepS > 0 ? Verdict.Next : stepS < -MomentS ? Verdict.Drop : Verdict.Same;
        }

        if (doubted is var (firstS, lastS, frames) && timeS > lastS - MomentS && firstS > LatestS == stepS > 0)
        {
            doubted = (firstS, timeS, frames + 1);
            if (stepS > 0 ? timeS <= firstS : timeS - firstS < ProofS || clockS >= LatestS)
            {
                return Verdict.Drop;
            }

            doubted = null;
            LatestS = timeS;
            return stepS > 0 ? Verdict.Next : Verdict.Restart;
        }

        Disbelieve();
        doubted = (timeS, timeS, 1);
        return Verdict.Drop;
    }

    /// <summary>Believes the next stamp, whatever it is.</summary>
    public void Clear()
    {
        doubted = null;
        LatestS = double.NegativeInfinity;
    }

    private void Disbelieve()
    {
        Strays += doubted?.Frames ?? 0;
        doubted = null;
    }
}
