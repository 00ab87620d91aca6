namespace RideHailing.Core.Campus;

/// <summary>Cheapest routes, found when first asked for. It keeps a bounded number, and serves one thread.</summary>
internal sealed class Router
{
    // The price of a link or turn that is avoided, which makes it all but closed.
    private const double AvoidanceS = 600;

    // About 20 MB of trees, which is every pair of nodes up to a thousand nodes where turns are free.
    private const int CachedEntries = 1_000_000;

    // Under 2 MB with those before them, and enough for the itineraries of a hundred shuttles.
    private const int CachedLegs = 16_000;

    private readonly CampusGraph campus;
    private readonly double[] linkCosts;
    private readonly int nodes;

    // By link index, and empty where turns are free.
    private readonly double[][] turnsS;

    // By the index of the origin, and after those by the link that leads to it.
    private readonly RouteTree?[] trees;
    private readonly Queue<int> cached = [];

    // The legs that were asked for lately, and those before them, by the place of the origin and the end.
    private Dictionary<long, RouteLeg> legs = [];
    private Dictionary<long, RouteLeg> formerLegs = [];
    private int mostTrees;
    private double? usualCost;
    private double? leastSPerM;

    private Router(CampusGraph campus, Func<Link, double> cost, TurnCosts? turns = null)
    {
        this.campus = campus;
        linkCosts = [.. campus.Links.Select(cost)];
        nodes = campus.Nodes.Count;
        turnsS = turns is { Matter: true } ? turns.ByLink() : [];
        trees = new RouteTree?[nodes + turnsS.Length];
        Room = 1;
    }

    /// <summary>How many trees it may keep, as a multiple of what a planner needs.</summary>
    public double Room
    {
        get;
        set => (field, mostTrees) = (value, (int)(value * CachedEntries / trees.Length));
    }

    /// <summary>Whether a route depends on the link by which a vehicle comes to its start.</summary>
    public bool MindsTurns => turnsS.Length > 0;

    /// <summary>The mean cost between stops, from a sample of origins.</summary>
    public double UsualCost => usualCost ??= campus.Stops.Where((_, i) => i % (1 + (campus.Stops.Count / 8)) == 0)
        .SelectMany(from => campus.Stops.Select(From(from).CostTo)).Where(double.IsFinite).DefaultIfEmpty().Average();

    private RouteSearch Search => field ??= new RouteSearch(campus, this);

    /// <summary>Routes of least travel time, in seconds. An avoided link or turn is all but closed.</summary>
    /// <param name="campus">The map.</param>
    /// <param name="closed">Links that are never used.</param>
    /// <param name="avoided">Links that are used only where there is no other way.</param>
    /// <param name="turns">The vehicle's turns. Without them, every turn that the map allows is free.</param>
    /// <param name="avoidedTurns">Turns that are made only where there is no other way.</param>
    public static Router ForShuttles(
        CampusGraph campus,
        IEnumerable<LinkId>? closed = null,
        IEnumerable<LinkId>? avoided = null,
        TurnCosts? turns = null,
        IEnumerable<Turn>? avoidedTurns = null)
    {
        turns ??= new TurnCosts(campus, VehicleSettings.Point);
        var router = new Router(campus, link => link.Drivable ? link.DriveS : double.PositiveInfinity, turns);
        foreach (var link in (avoided ?? []).Distinct())
        {
            router.linkCosts[link.Index] += AvoidanceS;
        }

        foreach (var link in (closed ?? []).Concat(turns.Coverage.Traps))
        {
            router.linkCosts[link.Index] = double.PositiveInfinity;
        }

        if (turns.Matter)
        {
            router.OpenNewDeadEnds(turns, closed ?? []);
            foreach (var (from, to) in avoidedTurns ?? [])
            {
                router.ChangeTurnsAfter(from)[campus.Outgoing(from.To).IndexOf(to)] += AvoidanceS;
            }
        }

        return router;
    }

    /// <summary>Routes of least length, in metres.</summary>
    public static Router ForWalkers(CampusGraph campus) =>
        new(campus, link => link.Walkable ? link.LengthM : double.PositiveInfinity);

    /// <summary>No drive between two nodes takes less than this.</summary>
    public double LeastS(NodeId from, NodeId to) => ApartM(from, to) * (leastSPerM ??= campus.Links
        .Where(link => link.Drivable && ApartM(link.From, link.To) > 0)
        .Select(link => 0.999 * link.DriveS / ApartM(link.From, link.To)).DefaultIfEmpty().Min());

    public double CostOf(Link link) => linkCosts[link.Id.Index];

    /// <summary>The links that leave a node have indices in a row, so a turn's place needs no search.</summary>
    public double CostOf(Turn turn) =>
        MindsTurns ? TurnsAfter(turn.From)[turn.To.Id.Index - campus.Outgoing(turn.From.To)[0].Id.Index] : 0;

    /// <inheritdoc cref="TurnCosts.After"/>
    public ReadOnlySpan<double> TurnsAfter(Link link) => turnsS[link.Id.Index];

    public bool Allows(Link link) => double.IsFinite(linkCosts[link.Id.Index]);

    /// <summary>Whether a link that shuttles may drive is closed or avoided.</summary>
    public bool Shuns(Link link) => link.Drivable && linkCosts[link.Id.Index] > link.DriveS;

    /// <summary>Whether a turn, or the link that it leads into, is forbidden or avoided.</summary>
    public bool Shuns(Turn turn) => Shuns(turn.To) || CostOf(turn) >= AvoidanceS;

    /// <summary>The routes of a vehicle that may leave a node by any link.</summary>
    public RouteTree From(NodeId origin) => From(new Approach(origin, null));

    public RouteTree From(Approach origin)
    {
        var place = PlaceOf(origin);
        if (trees[place] is { } known)
        {
            return known;
        }

        if (cached.Count > mostTrees)
        {
            trees[cached.Dequeue()] = null;
        }

        cached.Enqueue(place);
        return trees[place] = new RouteTree(campus, place < nodes ? origin with { By = null } : origin, this);
    }

    /// <summary>One route of <see cref="From(Approach)"/>. On a large map it is found without the others.</summary>
    public RouteLeg Between(Approach origin, NodeId end)
    {
        var place = PlaceOf(origin);
        if (HasTreeFor(place))
        {
            return (trees[place] ?? From(origin)).LegTo(end);
        }

        var key = ((long)place * nodes) + end.Index;
        if (legs.TryGetValue(key, out var leg))
        {
            return leg;
        }

        leg = formerLegs.TryGetValue(key, out var former) ? former : Search.Find(origin, end);
        if (legs.Count == CachedLegs)
        {
            (legs, formerLegs) = (formerLegs, legs);
            legs.Clear();
        }

        return legs[key] = leg;
    }

    /// <summary>The links of that route, or null if there is none.</summary>
    public List<Link>? LinksBetween(Approach origin, NodeId end) =>
        !HasTreeFor(PlaceOf(origin)) ? Search.FindLinks(origin, end)
        : From(origin) is var routes && routes.Reaches(end) ? routes.LinksTo(end)
        : null;

    /// <summary>Where every way on is free, it makes no difference how the vehicle came.</summary>
    private int PlaceOf(Approach origin) =>
        MindsTurns && origin.By is { } link && HasPricedTurn(link) ? nodes + link.Id.Index : origin.Node.Index;

    /// <summary>Whether a tree is at hand, or is cheap, or will never have to be found again.</summary>
    private bool HasTreeFor(int place) => trees[place] is not null || !MindsTurns || mostTrees >= trees.Length;

    private bool HasPricedTurn(Link link)
    {
        foreach (var turnS in TurnsAfter(link))
        {
            if (turnS != 0)
            {
                return true;
            }
        }

        return false;
    }

    private double ApartM(NodeId from, NodeId to) => campus[from].Position.DistanceTo(campus[to].Position);

    /// <summary>A closure can make a dead end, where a shuttle may turn round like at any other.</summary>
    private void OpenNewDeadEnds(TurnCosts costs, IEnumerable<LinkId> closed)
    {
        foreach (var entry in closed.SelectMany(link => campus.Incoming(campus[link].From).ToArray()).Distinct())
        {
            var open = campus.Outgoing(entry.To).ToArray().Select(exit => new Turn(entry, exit)).Index()
                .Where(exit => costs.IsLawful(exit.Item) && Allows(exit.Item.To)).ToList();
            if (open.TrueForAll(exit => double.IsInfinity(costs.After(entry)[exit.Index])))
            {
                open.ForEach(exit => ChangeTurnsAfter(entry)[exit.Index] = costs.Vehicle.UTurnS);
            }
        }
    }

    private double[] ChangeTurnsAfter(Link link) => turnsS[link.Id.Index] = TurnsAfter(link).ToArray();
}
