namespace RideHailing.Simulation.Experiments;

/// <summary>The smallest fleet that serves a chosen share of the customers, or else the nearest.</summary>
/// <param name="Fleet">Its runs.</param>
/// <param name="Index">Its planner, among those of the runs.</param>
/// <param name="IsEnough">Whether its mean share reaches the target.</param>
internal sealed record FleetAnswer(Comparison Fleet, int Index, bool IsEnough)
{
    public PlannerResult Result => Fleet.Planners[Index];

    public double Share => Result.ServedFraction?.Mean ?? 0;

    /// <summary>The best of some planners, given by their indices, over fleets that all ran them.</summary>
    public static FleetAnswer Of(IEnumerable<Comparison> fleets, IEnumerable<int> planners, double targetShare)
    {
        var all = fleets.SelectMany(_ => planners, (fleet, index) => new FleetAnswer(fleet, index, IsEnough: false))
            .OrderBy(each => each.Fleet.Shuttles).ThenByDescending(each => each.Share).ToList();

        // A mean of equal shares can fall a rounding short of them.
        return all.Find(each => each.Share >= targetShare - 1e-9) is { } enough
            ? enough with { IsEnough = true }
            : all.MaxBy(each => each.Share)!;
    }
}
