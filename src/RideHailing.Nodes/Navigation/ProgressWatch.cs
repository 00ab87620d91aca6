using RideHailing.Core.Clocks;

namespace RideHailing.Nodes.Navigation;

/// <summary>Notes when a distance last fell to a new low. Shuffling to and fro is not progress.</summary>
internal sealed class ProgressWatch(RosTime start)
{
    private const double StepM = 1;

    private double lowestM = double.NaN;
    private RosTime progressAt = start;

    /// <summary>How much nearer the goal has come.</summary>
    public double GainedM { get; private set; }

    public void See(double leftM, RosTime now)
    {
        if (double.IsNaN(lowestM))
        {
            lowestM = leftM;
        }
        else if (leftM <= lowestM - StepM)
        {
            GainedM += lowestM - leftM;
            lowestM = leftM;
            progressAt = now;
        }
    }

    /// <summary>The distance is measured along a new way from here on.</summary>
    public void Remeasure() => lowestM = double.NaN;

    public Duration Stalled(RosTime now)
    {
        progressAt = RosTime.Earlier(progressAt, now);
        return now - progressAt;
    }
}
