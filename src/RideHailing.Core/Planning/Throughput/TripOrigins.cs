using MathNet.Numerics;
using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>
/// The chance that trips begin at a node, judged from walkers alone. A link carries a few routes of about the campus's
/// usual rate, and routes neither appear nor vanish on the way, so a node is an origin if one more route leaves it
/// than passes through. A link that nobody has watched says nothing either way.
/// </summary>
internal sealed class TripOrigins(CampusGraph campus, EvidenceTotals seen)
{
    // More routes than this at one node are not told apart.
    private const int Routes = 7;

    // How alike the rates of routes are.
    private const double RateShape = 6;

    // Routes gather on the same links: this is the weight of each link in a Dirichlet-multinomial.
    private const double Spread = 0.7;

    // A link with no route may still have a stray walker.
    private static readonly double[] Shapes = [.. Enumerable.Range(0, Routes).Select(n => 0.01 + (n * RateShape))];
    private static readonly double[] ShapeLogGammas = Array.ConvertAll(Shapes, SpecialFunctions.GammaLn);

    public RoutePattern Pattern { get; } = RoutePattern.Of(campus, seen);

    public double ChanceAt(NodeId node)
    {
        Span<double> leaving = stackalloc double[Routes];
        Span<double> arriving = stackalloc double[Routes];
        Likelihoods(campus.Outgoing(node), outward: true, leaving);
        Likelihoods(campus.Incoming(node), outward: false, arriving);
        var (share, oneMore) = (Pattern.OriginShare, Pattern.Through / (1 + Pattern.Through));
        var (origin, none, prior) = (0.0, 0.0, 1.0);
        for (var through = 0; through + 2 < Routes; through++, prior *= oneMore)
        {
            // None, one or two routes end here.
            var ending = arriving[through + 1] + (share / 2 * arriving[through + 2]);
            var inward = prior * (arriving[through] + (share * ending));
            origin += share * inward * leaving[through + 1];
            none += (1 - share) * inward * leaving[through];
        }

        return origin + none > 0 ? origin / (origin + none) : share;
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
        var (decay, best) = (Math.Log(1 + (windowS * Pattern.RatePerS / RateShape)), double.NegativeInfinity);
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
