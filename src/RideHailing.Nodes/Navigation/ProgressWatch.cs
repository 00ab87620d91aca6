namespace RideHailing.Nodes.Navigation;

/// <summary>Notes when a distance last fell to a new low. Shuffling to and fro is not progress.</summary>
internal sealed class ProgressWatch(double startS)
{
    private const double StepM = 1;

    private double lowestM = double.NaN;
    private double progressS = startS;

    /// <summary>How much nearer the goal has come.</summary>
    public double GainedM { get; private set; }

    public void See(double leftM, double nowS)
    {
        if (double.IsNaN(lowestM))
        {
            lowestM = leftM;
        }
        else if (leftM <= lowestM - StepM)
        {
            GainedM += lowestM - leftM;
            (lowestM, progressS) = (leftM, nowS);
        }
    }

    /// <summary>The distance is measured along a new way from here on.</summary>
    public void Remeasure() => lowestM = double.NaN;

    public double StalledS(double nowS)
    {
        progressS = Math.Min(progressS, nowS);
        return nowS - progressS;
    }
}
