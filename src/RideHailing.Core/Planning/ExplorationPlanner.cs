using RideHailing.Core.Campus;
using RideHailing.Core.Demand;

namespace RideHailing.Core.Planning;

/// <summary>
/// The exploration planner of section V, for one round. Shuttles choose in turn among the minimum-travel-time routes
/// from their node, each knowing the routes of the others.
/// </summary>
internal sealed class ExplorationPlanner
{
    private readonly CampusGraph campus;
    private readonly FleetSnapshot fleet;
    private readonly Beliefs beliefs;
    private readonly int[] visits;

    /// <summary>Starts from the routes that shuttles will be driving anyway.</summary>
    public ExplorationPlanner(FleetSnapshot fleet, IEnumerable<Goal> underWay)
    {
        campus = fleet.Campus;
        this.fleet = fleet;
        beliefs = fleet.Beliefs;
        visits = new int[campus.Links.Count];
        foreach (var goal in underWay)
        {
            Reserve(goal);
        }
    }

    /// <summary>The route that most reduces Eq. 3. Where none is long enough, the best of them all.</summary>
    public Goal? Choose(ShuttleSnapshot shuttle, int links)
    {
        var tree = fleet.RoutesOf(shuttle);
        var isStep = new bool[campus.Links.Count];
        foreach (var step in tree.Steps)
        {
            isStep[step.Id.Index] = true;
        }

        List<(Link? Last, double Gain)> ends = [(null, 0)];
        List<(Link? Last, double Gain)> shorter = [];
        List<(Link? Last, double Gain)> longer = [];
        for (var length = 0; length < links; length++)
        {
            longer.Clear();
            foreach (var (last, gain) in ends)
            {
                foreach (var link in campus.Outgoing(last?.To ?? shuttle.From))
                {
                    if (isStep[link.Id.Index] && tree.Before(link) == last && campus.IsServed(link.To))
                    {
                        longer.Add((link, gain + GainOfOneMoreVisit(link)));
                    }
                }
            }

            shorter.AddRange(longer);
            (ends, longer) = (longer, ends);
        }

        // A shuttle that has strayed off the part of the map that it can drive both ways goes back to it.
        var best = campus.IsServed(shuttle.From) || campus.Stops.Count == 0
            ? (ends.Count > 0 ? ends : shorter).DefaultIfEmpty().MaxBy(end => end.Gain).Last
            : tree.ArrivalAt(campus.Stops.MinBy(tree.CostTo));
        if (tree.LinksThrough(best) is not { Count: > 0 } route)
        {
            return null;
        }

        var goal = Goal.DriveAlong(route, "exploring where walker rates are least certain");
        Reserve(goal);
        return goal;
    }

    /// <summary>Eq. 2, for a link that is driven a number of times.</summary>
    private static double VarianceAfter(GammaBelief belief, Link link, int times) =>
        belief.Alpha / (belief.BetaS * (belief.BetaS + (link.DriveS * times)));

    private double GainOfOneMoreVisit(Link link)
    {
        var (belief, planned) = (beliefs.Link(link.Id), visits[link.Id.Index]);
        return VarianceAfter(belief, link, planned) - VarianceAfter(belief, link, planned + 1);
    }

    private void Reserve(Goal goal)
    {
        for (var i = 1; i < goal.Nodes.Count; i++)
        {
            if (campus.FindLink(goal.Nodes[i - 1], goal.Nodes[i]) is { } link)
            {
                visits[link.Id.Index]++;
            }
        }
    }
}
