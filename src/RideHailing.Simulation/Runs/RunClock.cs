using RideHailing.Core.Service;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.Runs;

/// <summary>The steps of a run. It leaps over the hours in which the service is closed and its work is done.</summary>
internal sealed class RunClock(ScenarioSettings settings, OpenTimes open)
{
    // A ride that can never end must not keep the fleet up all night. Charging may.
    private readonly double longestOvertimeS = settings.HasBatteries ? LocalClock.DayS : 3600;
    private readonly double startS = settings.StartS;
    private double closesS = double.NegativeInfinity;
    private long steps;

    /// <summary>The time of the latest step.</summary>
    public double NowS { get; private set; }

    public double SinceStartS { get; private set; }

    public bool IsOpen => NowS < closesS;

    /// <summary>Moves to the next step, or returns false if the run is over.</summary>
    /// <param name="hasWork">Whether the fleet has yet to finish what it began before closing.</param>
    public bool MoveNext(bool hasWork)
    {
        var nextS = startS + (steps * settings.StepS);
        if (nextS >= closesS)
        {
            var next = open.Next(nextS);
            if (next?.From <= nextS || !hasWork || nextS > closesS + longestOvertimeS)
            {
                if (next is not var (opensS, untilS))
                {
                    return false;
                }

                steps = Math.Max(steps, (long)Math.Ceiling((opensS - startS) / settings.StepS));
                closesS = untilS;
            }
        }

        if (steps * settings.StepS >= settings.DurationS)
        {
            return false;
        }

        SinceStartS = steps++ * settings.StepS;
        NowS = startS + SinceStartS;
        return true;
    }
}
