using RideHailing.Core.Campus;
using RideHailing.Core.Planning;

namespace RideHailing.Simulation.Runs;

/// <summary>
/// What a campus would do with no software: each shuttle has one of the busiest stops, and returns there after each
/// ride. It is told which those are, so only the simulator has it.
/// </summary>
/// <param name="homes">Each shuttle's stop, by its name.</param>
internal sealed class ParkedPlanner(IReadOnlyDictionary<string, NodeId> homes) : IPlanner
{
    /// <summary>
    /// A stop for each shuttle, the busiest first. Once every stop with customers has one, the next goes where each
    /// shuttle has most to do. With no customers there are none.
    /// </summary>
    /// <param name="customers">By node index.</param>
    /// <param name="shuttles">How many stops are wanted.</param>
    public static IEnumerable<NodeId> Stops(double[] customers, int shuttles) =>
        customers.Index().Where(node => node.Item > 0)
            .SelectMany(_ => Enumerable.Range(1, shuttles), (node, nth) => (node.Index, nth, Each: node.Item / nth))
            .OrderBy(post => post.nth > 1).ThenByDescending(post => post.Each)
            .Take(shuttles).Select(post => new NodeId(post.Index));

    public IReadOnlyList<Goal?> Plan(FleetSnapshot fleet)
    {
        var goals = new Goal?[fleet.Shuttles.Count];
        for (var i = 0; i < goals.Length; i++)
        {
            var shuttle = fleet.Shuttles[i];
            goals[i] = shuttle.Free && homes.TryGetValue(shuttle.Name, out var home) && shuttle.Post != home
                ? Goal.WaitAt(home, "its own stop")
                : null;
        }

        return goals;
    }
}
