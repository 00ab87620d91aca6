using System.Runtime.InteropServices;

namespace RideHailing.Core.Campus;

/// <summary>
/// The cheapest route from one place to every node, by Dijkstra's algorithm. Where turns have a price it searches over
/// links, so a route may pass a node by another link than the best one to that node, or pass it twice. Of links
/// that tie there, the one with the least index is taken.
/// </summary>
internal sealed class RouteTree
{
    private readonly double[] costs;
    private readonly Link?[] arrivals;
    private readonly List<Link> steps = [];

    // By link index, and only where turns have a price: the link before, and the cost up to its end.
    private readonly Link?[]? previous;
    private readonly double[]? costsAfter;

    private double[]? drivesS;
    private double[]? lengthsM;

    public RouteTree(CampusGraph campus, Approach origin, Router router)
    {
        costs = new double[campus.Nodes.Count];
        arrivals = new Link?[campus.Nodes.Count];
        Array.Fill(costs, double.PositiveInfinity);
        costs[origin.Node.Index] = 0;
        if (router.MindsTurns)
        {
            previous = new Link?[campus.Links.Count];
            costsAfter = new double[campus.Links.Count];
            SearchLinks(campus, origin, router, previous, costsAfter);
        }
        else
        {
            SearchNodes(campus, origin.Node, router);
        }
    }

    /// <summary>The links of all its routes, the nearest first, so each comes after those before it.</summary>
    public ReadOnlySpan<Link> Steps => CollectionsMarshal.AsSpan(steps);

    /// <summary>Infinite where there is no route.</summary>
    public double CostTo(NodeId node) => costs[node.Index];

    /// <summary>The time that its route to a node takes at the speed limits, with no price for anything.</summary>
    public double DriveSTo(NodeId node)
    {
        ref var driveS = ref (drivesS ??= new double[costs.Length])[node.Index];
        for (var link = driveS == 0 ? ArrivalAt(node) : null; link is not null; link = Before(link))
        {
            driveS += link.DriveS;
        }

        return driveS;
    }

    public double LengthMTo(NodeId node)
    {
        ref var lengthM = ref (lengthsM ??= new double[costs.Length])[node.Index];
        for (var link = lengthM == 0 ? ArrivalAt(node) : null; link is not null; link = Before(link))
        {
            lengthM += link.LengthM;
        }

        return lengthM;
    }

    public RouteLeg LegTo(NodeId node) => new(CostTo(node), DriveSTo(node), LengthMTo(node), ArrivalAt(node));

    public bool Reaches(NodeId node) => double.IsFinite(costs[node.Index]);

    /// <summary>The last link of the route to a node.</summary>
    public Link? ArrivalAt(NodeId node) => arrivals[node.Index];

    /// <summary>The link before one of <see cref="Steps"/>, or null if it leaves the origin.</summary>
    public Link? Before(Link step) => previous is null ? arrivals[step.From.Index] : previous[step.Id.Index];

    /// <summary>The cost up to the end of one of <see cref="Steps"/>. Null stands for the origin.</summary>
    public double CostAfter(Link? step) => step is null ? 0 : costsAfter?[step.Id.Index] ?? costs[step.To.Index];

    /// <summary>Empty for the origin itself, and where there is no route.</summary>
    public List<Link> LinksTo(NodeId node) => LinksThrough(ArrivalAt(node));

    /// <summary>The route that ends with one of <see cref="Steps"/>.</summary>
    public List<Link> LinksThrough(Link? step)
    {
        var route = new List<Link>();
        for (var link = step; link is not null; link = Before(link))
        {
            route.Add(link);
        }

        route.Reverse();
        return route;
    }

    private void SearchNodes(CampusGraph campus, NodeId origin, Router router)
    {
        var open = new PriorityQueue<NodeId, double>();
        open.Enqueue(origin, 0);
        while (open.TryDequeue(out var node, out var cost))
        {
            if (cost > costs[node.Index])
            {
                continue;
            }

            if (arrivals[node.Index] is { } arrival)
            {
                steps.Add(arrival);
            }

            foreach (var link in campus.Outgoing(node))
            {
                var further = cost + router.CostOf(link);
                if (further < costs[link.To.Index])
                {
                    costs[link.To.Index] = further;
                    arrivals[link.To.Index] = link;
                    open.Enqueue(link.To, further);
                }
            }
        }
    }

    private void SearchLinks(CampusGraph campus, Approach origin, Router router, Link?[] before, double[] after)
    {
        Array.Fill(after, double.PositiveInfinity);
        var open = new PriorityQueue<int, double>();
        bool TiesAndWins(Link link, Link rival) =>
            after[link.Id.Index] == after[rival.Id.Index] && link.Id.Index < rival.Id.Index;
        void Leave(Approach from, Link? step, double cost)
        {
            var exits = campus.Outgoing(from.Node);
            var turnsS = from.By is null ? [] : router.TurnsAfter(from.By);
            for (var i = 0; i < exits.Length; i++)
            {
                var further = cost + (from.By is null ? 0 : turnsS[i]) + router.CostOf(exits[i]);
                if (further < after[exits[i].Id.Index])
                {
                    after[exits[i].Id.Index] = further;
                    before[exits[i].Id.Index] = step;
                    open.Enqueue(exits[i].Id.Index, further);
                }
                else if (further == after[exits[i].Id.Index] && further > cost
                    && before[exits[i].Id.Index] is { } rival && TiesAndWins(step!, rival))
                {
                    before[exits[i].Id.Index] = step;
                }
            }
        }

        Leave(origin, null, 0);
        while (open.TryDequeue(out var index, out var cost))
        {
            if (cost > after[index])
            {
                continue;
            }

            var link = campus[new LinkId(index)];
            steps.Add(link);
            if (cost < costs[link.To.Index] || (arrivals[link.To.Index] is { } rival && TiesAndWins(link, rival)))
            {
                costs[link.To.Index] = cost;
                arrivals[link.To.Index] = link;
            }

            Leave(Approach.After(link), link, cost);
        }

        var used = new bool[before.Length];
        foreach (var arrival in arrivals)
        {
            for (var step = arrival; step is not null && !used[step.Id.Index]; step = before[step.Id.Index])
            {
                used[step.Id.Index] = true;
            }
        }

        steps.RemoveAll(step => !used[step.Id.Index]);
    }
}
