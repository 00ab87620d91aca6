namespace RideHailing.Core.Campus;

/// <summary>
/// Finds one route where turns have a price, by A* over links. It is the route that a <see cref="RouteTree"/> has,
/// ties included, but only the streets that lie towards its end are searched.
/// </summary>
internal sealed class RouteSearch(CampusGraph campus, Router router)
{
    // With bounds that fall a little short, every route that ties has been tried before a link is left.
    private const double BoundShare = 0.999;

    private readonly Landmarks landmarks = campus.Landmarks;
    private readonly Visit[] visits = new Visit[campus.Links.Count];
    private readonly PriorityQueue<int, double> open = new();
    private long searches;

    public RouteLeg Find(Approach from, NodeId to)
    {
        if (from.Node == to)
        {
            return default;
        }

        if (Search(from, to) is not { } arrival)
        {
            return RouteLeg.None;
        }

        var (driveS, lengthM) = (0.0, 0.0);
        for (var link = arrival; link is not null; link = Before(link))
        {
            driveS += link.DriveS;
            lengthM += link.LengthM;
        }

        return new RouteLeg(visits[arrival.Id.Index].Cost, driveS, lengthM, arrival);
    }

    /// <summary>Null where there is no route.</summary>
    public List<Link>? FindLinks(Approach from, NodeId to)
    {
        var leg = Find(from, to);
        var links = new List<Link>();
        for (var link = leg.Arrival; link is not null; link = Before(link))
        {
            links.Add(link);
        }

        links.Reverse();
        return leg.Exists ? links : null;
    }

    private Link? Before(Link link) =>
        visits[link.Id.Index].Before is >= 0 and var index ? campus[new LinkId(index)] : null;

    private Link? Search(Approach from, NodeId to)
    {
        searches++;
        open.Clear();
        Leave(from, -1, 0, to);
        (Link? Link, double Cost) arrival = (null, double.PositiveInfinity);
        while (open.TryDequeue(out var index, out var leastCost) && leastCost <= arrival.Cost)
        {
            ref var visit = ref visits[index];
            if (visit.IsLeft)
            {
                continue;
            }

            visit.IsLeft = true;
            var link = campus[new LinkId(index)];
            if (link.To != to)
            {
                Leave(Approach.After(link), index, visit.Cost, to);
            }
            else if (arrival.Link is null || index < arrival.Link.Id.Index)
            {
                arrival = (link, visit.Cost);
            }
        }

        return arrival.Link;
    }

    private void Leave(Approach from, int step, double cost, NodeId to)
    {
        var exits = campus.Outgoing(from.Node);
        var turnsS = from.By is null ? [] : router.TurnsAfter(from.By);
        for (var i = 0; i < exits.Length; i++)
        {
            var further = cost + (from.By is null ? 0 : turnsS[i]) + router.CostOf(exits[i]);
            ref var visit = ref visits[exits[i].Id.Index];
            if (further < (visit.Search == searches ? visit.Cost : double.PositiveInfinity))
            {
                visit = new Visit { Search = searches, Cost = further, Before = step };
                open.Enqueue(exits[i].Id.Index, further + (BoundShare * landmarks.LeastS(exits[i].To, to)));
            }
            else if (visit.Search == searches && further == visit.Cost && !visit.IsLeft && visit.Before >= 0
                && visits[visit.Before].Cost is var rival && (cost < rival || (cost == rival && step < visit.Before)))
            {
                visit.Before = step;
            }
        }
    }

    /// <summary>The best way to the end of a link that one search has found.</summary>
    private struct Visit
    {
        public long Search;
        public double Cost;

        /// <summary>The index of the link before, or -1 at the start.</summary>
        public int Before;
        public bool IsLeft;
    }
}
