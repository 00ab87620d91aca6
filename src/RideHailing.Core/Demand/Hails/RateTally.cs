namespace RideHailing.Core.Demand.Hails;

/// <summary>What was seen of one rate in one band of time.</summary>
/// <param name="Count">The arrivals that were counted.</param>
/// <param name="WindowS">The time in which every arrival was counted.</param>
/// <param name="Queues">How often somebody was found waiting, with no telling how many more stood behind them.</param>
/// <param name="QueuesS">The time in which those queues formed, in all.</param>
internal readonly record struct RateTally(double Count, double WindowS, double Queues = 0, double QueuesS = 0)
{
    public bool IsEmpty => WindowS <= 0 && Count <= 0 && Queues <= 0;
}
