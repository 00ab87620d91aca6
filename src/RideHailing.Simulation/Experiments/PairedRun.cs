using RideHailing.Simulation.Runs;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Experiments;

/// <summary>Every contender on one population.</summary>
/// <param name="Scores">In the order of the contenders.</param>
/// <param name="Ceiling">The most that could have been served, where that was bounded.</param>
/// <param name="CounterErrors">The stationary counter's error each minute, where that was asked for.</param>
internal sealed record PairedRun(IReadOnlyList<RunScore> Scores, int? Ceiling, IReadOnlyList<double> CounterErrors)
{
    public int Customers => Scores[0].Customers;

    /// <summary>Those who would have ridden and are not among the customers.</summary>
    public LeftOut LeftOut { get; init; }

    /// <summary>The ends, as map ids, of the routes that have customers and too few stops.</summary>
    public IReadOnlyList<(int From, int To)> UnservableRoutes { get; init; } = [];

    /// <summary>The trips of earlier days that the fleet started with.</summary>
    public double EarlierTrips { get; init; }
}
