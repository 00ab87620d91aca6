using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Demand;

/// <summary>The demand model of section IV at one moment. It never changes, and threads may share it.</summary>
internal sealed class Beliefs(CampusGraph campus, BeliefSettings settings, EvidenceTotals evidence)
{
    public EvidenceTotals Evidence { get; } = evidence;

    public GammaBelief Link(LinkId id)
    {
        var (prior, count, windowS) = Observed(id);
        return prior.After(count, windowS);
    }

    /// <summary>A link's rate as it is reported.</summary>
    public RateEstimate Rate(LinkId id)
    {
        var (prior, count, windowS) = Observed(id);
        return RateEstimate.Of(prior, count, windowS);
    }

    /// <summary>The sum over the links that leave the node.</summary>
    public GammaBelief Arrivals(NodeId node)
    {
        var (mean, variance) = (0.0, 0.0);
        foreach (var link in campus.Outgoing(node))
        {
            var belief = Link(link.Id);
            mean += belief.Mean;
            variance += belief.Variance;
        }

        return GammaBelief.WithMoments(mean, variance);
    }

    public BetaBelief Fraction(NodeId node) =>
        settings.FractionPrior.After(Evidence.Pickups[node.Index], Evidence.Others[node.Index]);

    /// <summary>Eq. 15, times the horizon.</summary>
    public double ExpectedCustomers(NodeId node, double horizonS) =>
        Fraction(node).Mean * Arrivals(node).Mean * horizonS;

    public CustomerForecast Forecast(NodeId node, double horizonS) => new(Arrivals(node), Fraction(node), horizonS);

    /// <summary>A rider counts as an arrival, or good service would erase the demand that it serves.</summary>
    private (GammaBelief Prior, double Count, double WindowS) Observed(LinkId id)
    {
        var i = id.Index;
        var link = campus[id];
        if (!link.Walkable && Evidence.Riders[i] == 0)
        {
            return (new GammaBelief(0, settings.LinkWindowS), 0, 0);
        }

        var windowS = link.Walkable ? Evidence.WindowS[i] : Evidence.WatchedS[link.From.Index];
        return (settings.LinkPrior, Evidence.Walkers[i] + Evidence.Riders[i], windowS);
    }
}
