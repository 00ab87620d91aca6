namespace RideHailing.Nodes.Replay;

/// <summary>The walkers on one link. The names of its properties are the keys of <c>replay --json</c>.</summary>
/// <param name="From">The map id of its start.</param>
/// <param name="To">The map id of its end.</param>
/// <param name="Count">The walkers seen.</param>
/// <param name="WindowS">The entry times covered.</param>
/// <param name="RatePerMin">The best estimate of the rate.</param>
/// <param name="RateLowPerMin">The lower end of its 90% interval.</param>
/// <param name="RateHighPerMin">The upper end.</param>
internal sealed record LinkFlow(
    int From, int To, long Count, double WindowS, double RatePerMin, double RateLowPerMin, double RateHighPerMin)
{
    public bool WasSeen() => WindowS > 0 || Count > 0;
}
