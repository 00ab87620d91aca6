using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>How walking routes lie on a campus, estimated from the counts on all of its links.</summary>
/// <param name="RatePerS">The walkers on a usual route.</param>
/// <param name="OriginShare">The share of nodes where a route begins, which is also the share where one ends.</param>
/// <param name="Through">The routes that pass through an average node.</param>
internal readonly record struct RoutePattern(double RatePerS, double OriginShare, double Through)
{
    // Until the counts say otherwise there are ten routes of one walker a minute, as if seen for this long.
    private const double PriorRoutes = 10;
    private const double PriorRatePerS = 1 / 60.0;
    private const double PriorWindowS = 2000;
    private const double PriorWalkers = 40;

    // A walker's link carries about this many routes.
    private const double Overlap = 1.4;

    // No one link weighs as more watching than this, and a shorter glimpse says little about a rate.
    private const double MostWindowS = 100;
    private const double GlimpseS = 20;

    public static RoutePattern Of(CampusGraph campus, EvidenceTotals seen)
    {
        var (people, pairs, windowS) = (0.0, 0.0, 0.0);
        for (var link = 0; link < seen.Walkers.Length; link++)
        {
            var count = seen.Walkers[link] + seen.Riders[link];
            var weight = Math.Min(1, MostWindowS / seen.WindowS[link]);
            people += weight * count;
            pairs += weight * count * Math.Max(0, count - 1) / Math.Max(GlimpseS, seen.WindowS[link]);
            windowS += weight * seen.WindowS[link];
        }

        // Pairs over people is the rate of the link that an average walker is on, however many links are empty.
        var ratePerS = ((pairs / Overlap) + (PriorWalkers * PriorRatePerS)) / (people + PriorWalkers);

        // A route between two nodes of a flat map has about this many links.
        var routeLinks = Math.Max(1, 0.66 * Math.Sqrt(campus.Nodes.Count));
        var routes = ((people / ratePerS * campus.Links.Count / routeLinks) + (PriorRoutes * PriorWindowS))
            / (windowS + PriorWindowS);
        var originShare = Math.Clamp(routes / campus.Nodes.Count, 1e-3, 0.4);
        return new RoutePattern(ratePerS, originShare, originShare * routeLinks);
    }
}
