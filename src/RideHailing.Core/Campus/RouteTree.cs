using System.Runtime.InteropServices;

namespace RideHailing.Core.Campus;

/// <summary>The cheapest route from one node to every other, by Dijkstra's algorithm.</summary>
internal sealed class RouteTree
{
    private readonly double[] costs;
    private readonly Link?[] arrivals;
    private readonly List<NodeId> order = [];

    /// <summary>A link of infinite cost is never used.</summary>
    public RouteTree(CampusGraph campus, NodeId origin, double[] linkCosts)
    {
        costs = new double[campus.Nodes.Count];
        arrivals = new Link?[campus.Nodes.Count];
        Array.Fill(costs, double.PositiveInfinity);
        costs[origin.Index] = 0;
        var open = new PriorityQueue<NodeId, double>();
        open.Enqueue(origin, 0);
        while (open.TryDequeue(out var node, out var cost))
        {
            if (cost > costs[node.Index])
            {
                continue;
            }

            order.Add(node);
            foreach (var link in campus.Outgoing(node))
            {
                var further = cost + linkCosts[link.Id.Index];
                if (further < costs[link.To.Index])
                {
                    costs[link.To.Index] = further;
                    arrivals[link.To.Index] = link;
                    open.Enqueue(link.To, further);
                }
            }
        }
    }

    /// <summary>The nodes that can be reached, the nearest first, so each comes after those on its route.</summary>
    public ReadOnlySpan<NodeId> Order => CollectionsMarshal.AsSpan(order);

    /// <summary>Infinite where there is no route.</summary>
    public double CostTo(NodeId node) => costs[node.Index];

    public bool Reaches(NodeId node) => double.IsFinite(costs[node.Index]);

    /// <summary>The last link of the route to a node.</summary>
    public Link? ArrivalAt(NodeId node) => arrivals[node.Index];

    /// <summary>Empty for the origin itself, and where there is no route.</summary>
    public List<Link> LinksTo(NodeId node)
    {
        var route = new List<Link>();
        for (var link = ArrivalAt(node); link is not null; link = ArrivalAt(link.From))
        {
            route.Add(link);
        }

        route.Reverse();
        return route;
    }
}
