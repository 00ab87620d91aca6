using MathNet.Numerics;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>
/// The chance that trips begin at a node, judged from walkers alone. A link carries a few routes of about the campus's
/// usual rate, and routes neither appear nor vanish on the way, so a node is an origin if one more route leaves it
/// than passes through. A link that nobody has watched says nothing either way.
/// </summary>
internal sealed class TripOrigins
{
    // More routes than this at one node are not told apart.
    private const int Routes = 7;

    // What is assumed of a campus: the share of nodes where a route begins, which is also the share where one ends;
    // the routes on an average link; how alike their rates are; and how much likelier one more is at a node than none.
    private const double OriginShare = 0.3;
    private const double RoutesPerLink = 0.36;
    private const double RateShape = 6;
    private const double OneMoreThrough = 0.53;

    // Routes gather on the same links: this is the weight of each link in a Dirichlet-multinomial.
    private const double Spread = 0.7;

    // No one link weighs as more watching than this in the campus's usual rate.
    private const double MostWindowS = 100;

    // A link with no route may still have a stray walker.
    private static readonly double[] Shapes = [.. Enumerable.Range(0, Routes).Select(n => 0.01 + (n * RateShape))];
    private static readonly double[] ShapeLogGammas = Array.ConvertAll(Shapes, SpecialFunctions.GammaLn);

    private readonly CampusGraph campus;
    private readonly EvidenceTotals seen;
    private readonly double betaS;

    public TripOrigins(CampusGraph campus, EvidenceTotals seen)
    {
        this.campus = campus;
        this.seen = seen;

        // Until walkers say otherwise, a route has one a minute.
        var (people, windowS) = (5 * RoutesPerLink, 300.0);
        for (var link = 0; link < seen.Walkers.Length; link++)
        {
            var weight = Math.Min(1, MostWindowS / seen.WindowS[link]);
            people += weight * (seen.Walkers[link] + seen.Riders[link]);
            windowS += weight * seen.WindowS[link];
        }

        betaS = RateShape * RoutesPerLink * windowS / people;
    }

    public double ChanceAt(NodeId node)
    {
        Span<double> leaving = stackalloc double[Routes];
        Span<double> arriving = stackalloc double[Routes];
        Likelihoods(campus.Outgoing(node), outward: true, leaving);
        Likelihoods(campus.Incoming(node), outward: false, arriving);
        var (origin, none, prior) = (0.0, 0.0, 1.0);
        for (var through = 0; through + 2 < Routes; through++, prior *= OneMoreThrough)
        {
            // None, one or two routes end here.
            var ending = arriving[through + 1] + (OriginShare / 2 * arriving[through + 2]);
            var inward = prior * (arriving[through] + (OriginShare * ending));
            origin += OriginShare * inward * leaving[through + 1];
            none += (1 - OriginShare) * inward * leaving[through];
        }

        return origin + none > 0 ? origin / (origin + none) : OriginShare;
    }

    /// <summary>For each number of routes on these links together, how well it explains their counts.</summary>
    private void Likelihoods(ReadOnlySpan<Link> links, bool outward, Span<double> total)
    {
        Span<double> one = stackalloc double[Routes];
        total.Clear();
        total[0] = 1;
        var sharers = 0;
        foreach (var link in links)
        {
            // Someone who comes from where no shuttle goes has had no chance to hail yet, and riders never arrive.
            if (!link.Walkable || (!outward && !campus.IsServed(link.From)))
            {
                continue;
            }

            sharers++;
            var i = link.Id.Index;
            OfLink(seen.Walkers[i] + (outward ? seen.Riders[i] : 0), seen.WindowS[i], one);
            for (var routes = Routes - 1; routes >= 0; routes--)
            {
                var sum = 0.0;
                for (var here = 0; here <= routes; here++)
                {
                    sum += total[routes - here] * one[here];
                }

                total[routes] = sum;
            }
        }

        var ways = 1.0;
        for (var routes = 0; routes < Routes && sharers > 0; routes++)
        {
            total[routes] /= ways;
            ways *= ((sharers * Spread) + routes) / (routes + 1);
        }
    }

    /// <summary>For each number of routes on one link, its weight times the negative binomial likelihood.</summary>
    private void OfLink(double count, double windowS, Span<double> weights)
    {
        var (decay, best) = (Math.Log(1 + (windowS / betaS)), double.NegativeInfinity);
        for (var routes = 0; routes < Routes; routes++)
        {
            weights[routes] = (-Shapes[routes] * decay)
                + (count > 0 ? SpecialFunctions.GammaLn(Shapes[routes] + count) - ShapeLogGammas[routes] : 0);
            best = Math.Max(best, weights[routes]);
        }

        var ways = 1.0;
        for (var routes = 0; routes < Routes; routes++)
        {
            weights[routes] = ways * Math.Exp(weights[routes] - best);
            ways *= (Spread + routes) / (routes + 1);
        }
    }
}
