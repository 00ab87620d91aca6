using RideHailing.Core.Campus;
using RideHailing.Nodes.Flows;

namespace RideHailing.Simulation.Scenarios;

/// <summary>
/// Routes that explain the walkers measured on each link. Flows do not show where people start and end, so that is
/// inferred: the busiest flow is followed both ways for as long as it goes on along a shortest walk, is taken off its
/// links, and so on until what is left is within the counts' noise.
/// </summary>
internal sealed class FlowRoutes
{
    // A flow that is this many standard errors from another is a different flow.
    private const double Noise = 2;

    // A walk may be this much longer than the shortest.
    private const double Detour = 1.001;

    private readonly CampusGraph campus;
    private readonly MeasuredFlows measured;
    private readonly Router walks;
    private readonly double[] leftPerS;
    private readonly List<RouteGroup> routes = [];

    public FlowRoutes(CampusGraph campus, MeasuredFlows measured, double customerShare)
    {
        this.campus = campus;
        this.measured = measured;
        walks = Router.ForWalkers(campus);
        leftPerS = [.. campus.Links.Select(link => link.Walkable ? measured.RatePerS(link.Id) : 0)];
        while (campus.Links.MaxBy(Left) is { } busiest && Left(busiest) > 0)
        {
            var walk = Follow(busiest);
            routes.Add(new RouteGroup
            {
                From = walk[0].Spec.From,
                To = walk[^1].Spec.To,
                RatePerMin = 60 * Take(walk),
                CustomerShare = customerShare,
            });
        }

        var unseen = campus.Links.Count(link => link.Walkable && measured.WindowS[link.Id.Index] == 0);
        Description = $"the flows of walkers in {measured.Path}, of whom {100 * customerShare:0.##}% are taken to hail";
        Notes =
        [
            $"Flows do not show where walks start and end, so {routes.Count} routes are inferred from them, with the "
                + $"same rates at every hour. Nobody walks the {unseen} links that were never watched.",
            .. measured.Notes,
        ];
    }

    public IReadOnlyList<RouteGroup> Routes => routes;

    public string Description { get; }

    /// <inheritdoc cref="MeasuredFlows.BadRows"/>
    public int BadRows => measured.BadRows;

    /// <summary>What was inferred or left out.</summary>
    public IReadOnlyList<string> Notes { get; }

    private double Left(Link link) => leftPerS[link.Id.Index];

    private double WindowS(Link link) => measured.WindowS[link.Id.Index];

    private double Error(Link link) => Math.Sqrt(measured.Walkers[link.Id.Index]) / WindowS(link);

    private List<Link> Follow(Link first)
    {
        List<Link> walk = [first];
        while (true)
        {
            var (start, end, lengthM) = (walk[0].From, walk[^1].To, walk.Sum(link => link.LengthM));
            bool IsShortest(NodeId from, NodeId to, Link added) =>
                Left(added) > 0 && from != to && lengthM + added.LengthM <= Detour * walks.From(from).CostTo(to);
            var ahead = campus.Outgoing(end).ToArray().Where(link => IsShortest(start, link.To, link)).MaxBy(Left);
            var behind = campus.Incoming(start).ToArray().Where(link => IsShortest(link.From, end, link)).MaxBy(Left);
            if (new[] { ahead, behind }.OfType<Link>().MaxBy(Left) is not { } next || walk.Contains(next))
            {
                return walk;
            }

            walk.Insert(next == ahead ? walk.Count : 0, next);
        }
    }

    /// <summary>A walk's rate is that of its thinnest links, pooled, since the least alone would be too low.</summary>
    private double Take(List<Link> walk)
    {
        var least = walk.MinBy(Left)!;
        var thinnest =
            walk.FindAll(link => Left(link) - Left(least) <= Noise * double.Hypot(Error(link), Error(least)));
        var perS = thinnest.Sum(link => Left(link) * WindowS(link)) / thinnest.Sum(WindowS);
        foreach (var link in walk)
        {
            leftPerS[link.Id.Index] = thinnest.Contains(link) ? 0 : Math.Max(0, Left(link) - perS);
        }

        return perS;
    }
}
