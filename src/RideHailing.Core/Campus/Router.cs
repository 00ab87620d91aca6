namespace RideHailing.Core.Campus;

/// <summary>Cheapest routes, found when first asked for. It keeps a bounded number, and serves one thread.</summary>
internal sealed class Router
{
    // About 16 MB of trees, which is every pair of nodes up to a thousand nodes.
    private const int CachedNodes = 1_000_000;

    private readonly CampusGraph campus;
    private readonly double[] linkCosts;
    private readonly RouteTree?[] trees;
    private readonly Queue<NodeId> cached = [];
    private double? usualCost;

    private Router(CampusGraph campus, Func<Link, double> cost)
    {
        this.campus = campus;
        linkCosts = [.. campus.Links.Select(cost)];
        trees = new RouteTree?[campus.Nodes.Count];
    }

    /// <summary>Routes of least travel time, in seconds. An avoided link is all but closed.</summary>
    public static Router ForShuttles(
        CampusGraph campus, IEnumerable<LinkId>? closed = null, IEnumerable<LinkId>? avoided = null)
    {
        const double AvoidanceS = 600;
        var router = new Router(campus, link => link.Drivable ? link.DriveS : double.PositiveInfinity);
        foreach (var link in (avoided ?? []).Distinct())
        {
            router.linkCosts[link.Index] += AvoidanceS;
        }

        foreach (var link in closed ?? [])
        {
            router.linkCosts[link.Index] = double.PositiveInfinity;
        }

        return router;
    }

    /// <summary>Routes of least length, in metres.</summary>
    public static Router ForWalkers(CampusGraph campus) =>
        new(campus, link => link.Walkable ? link.LengthM : double.PositiveInfinity);

    /// <summary>The mean cost between stops, from a sample of origins.</summary>
    public double UsualCost => usualCost ??= campus.Stops.Where((_, i) => i % (1 + (campus.Stops.Count / 8)) == 0)
        .SelectMany(from => campus.Stops.Select(From(from).CostTo)).Where(double.IsFinite).DefaultIfEmpty().Average();

    public double CostOf(Link link) => linkCosts[link.Id.Index];

    public bool Allows(Link link) => double.IsFinite(linkCosts[link.Id.Index]);

    /// <summary>Whether a link that shuttles may drive is closed or avoided.</summary>
    public bool Shuns(Link link) => link.Drivable && linkCosts[link.Id.Index] > link.DriveS;

    public RouteTree From(NodeId origin)
    {
        if (trees[origin.Index] is { } known)
        {
            return known;
        }

        if (cached.Count > CachedNodes / trees.Length)
        {
            trees[cached.Dequeue().Index] = null;
        }

        cached.Enqueue(origin);
        return trees[origin.Index] = new RouteTree(campus, origin, linkCosts);
    }
}
