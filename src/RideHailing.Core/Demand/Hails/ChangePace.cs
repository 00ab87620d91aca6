namespace RideHailing.Core.Demand.Hails;

/// <summary>Learns how often rates jump on this campus, by trying a few paces on those that were watched.</summary>
/// <param name="basePerHour">The paces are 1, 4, 16 and 64 times this.</param>
internal sealed class ChangePace(double basePerHour)
{
    private const double Step = 4;
    private const int Paces = 4;

    // Before any evidence, the slowest pace is the least likely.
    private readonly double[] logs = [-2, 0, 0, 0];

    /// <summary>The geometric mean of the belief.</summary>
    public double JumpsPerS
    {
        get
        {
            var best = logs.Max();
            var weights = Array.ConvertAll(logs, log => Math.Exp(log - best));
            return PerS(weights.Select((weight, pace) => weight * pace).Sum() / weights.Sum());
        }
    }

    /// <summary>Takes the rate that a filter has just read.</summary>
    public void Weigh(RateFilter filter, double[] usual, double weight)
    {
        Span<double> belief = stackalloc double[usual.Length];
        for (var pace = 0; pace < Paces; pace++)
        {
            logs[pace] += weight * filter.Follow(usual, PerS(pace), belief);
        }
    }

    private double PerS(double pace) => basePerHour / 3600 * Math.Pow(Step, pace);
}
