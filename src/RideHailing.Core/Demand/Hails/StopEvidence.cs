using System.Runtime.Intrinsics;

namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// One stop's hail rate, as the people who set out from it times the share who hail. Walkers speak of the first, the
/// mix of riders and walkers of the second, and hails of their product.
/// </summary>
internal sealed class StopEvidence
{
    // A belief is summed up so as to keep its chance of a hail in a glance and in a long wait.
    private const double GlanceS = 20;
    private const double LongWaitS = 600;

    // A kerb with more hails than this is no better a find: no fleet keeps up with it.
    private const double AmplePerS = 3 / 60.0;

    private static readonly double[] PerS = RateLevels.Hails.PerS;
    private static readonly double[] InAGlance = Array.ConvertAll(PerS, perS => perS / (perS + (1 / GlanceS)));
    private static readonly double[] InALongWait = Array.ConvertAll(PerS, perS => perS / (perS + (1 / LongWaitS)));
    private static readonly double[] Usable = Array.ConvertAll(PerS, perS => Math.Min(perS, AmplePerS));
    private static readonly double[] UsableSquared = Array.ConvertAll(Usable, perS => perS * perS);
    private static readonly double[] UsableByPlace = ByPlace(Usable);
    private static readonly double[] LogShares = Array.ConvertAll(RateLevels.Shares, Math.Log);

    // The likelihood of each level of hails, and the same for the products of a level of flow and a share.
    private readonly double[] ofHails = new double[RateLevels.Hails.Count];
    private readonly double[] ofProduct = new double[HailProducts.Places];
    private readonly double[] ofShare = new double[RateLevels.Shares.Length];

    /// <summary>The likelihood of each level of people who set out.</summary>
    public double[] OfFlow { get; } = new double[RateLevels.Flows.Count];

    public bool IsWatched { get; set; }

    public double Hails { get; set; }

    public double Clarity { get; set; }

    /// <summary>Takes the belief that the stop's own hails give, and the prior that it started from.</summary>
    public void CountHails(ReadOnlySpan<double> belief, ReadOnlySpan<double> prior)
    {
        Span<double> blurred = stackalloc double[ofHails.Length];
        Lanes.Divide(belief, prior, ofHails);
        ofHails.CopyTo(blurred);
        RateLevels.Blur(blurred);
        HailProducts.LayOut(blurred, ofProduct);
    }

    /// <summary>Takes the hails among some people who set out, at any time.</summary>
    public void CountShare(double hails, double people, double doubt)
    {
        if (people <= 0)
        {
            Array.Fill(ofShare, 1);
            return;
        }

        var seen = Math.Max(hails / people, RateLevels.Shares[0]);
        var best = Vector256.Create((hails * Math.Log(seen)) - (people * seen));
        var likelihoods = Lanes.Of(ofShare);
        for (var i = 0; i < likelihoods.Length; i++)
        {
            var log = (hails * Lanes.Read(LogShares)[i]) - (people * Lanes.Read(RateLevels.Shares)[i]);
            likelihoods[i] = Vector256.Create(doubt) + ((1 - doubt) * Vector256.Exp(log - best));
        }
    }

    /// <summary>Adds its beliefs about who sets out, and about the share if anybody does, to two sums.</summary>
    public void AddTo(CampusPriors priors, Span<double> origins, Span<double> shares)
    {
        Span<double> some = stackalloc double[ofShare.Length];
        Span<double> byFlow = stackalloc double[OfFlow.Length];
        Span<double> byShare = stackalloc double[ofShare.Length];
        var (none, flowing) = (WeighShares(priors, some), 0.0);
        byFlow[0] = priors.Origins[0] * OfFlow[0] * ofHails[0];
        for (var flow = 1; flow < OfFlow.Length; flow++)
        {
            var weight = priors.Origins[flow] * OfFlow[flow];
            var products = HailProducts.Of(flow, ofProduct);
            byFlow[flow] = weight * ((none * ofHails[0]) + Lanes.Dot(some, products));
            Lanes.Add(byShare, weight, products);
            flowing += weight;
        }

        Lanes.Multiply(byShare, some, byShare);
        byShare[0] = flowing * none * ofHails[0];
        var total = RateLevels.Normalise(byFlow);
        Lanes.Add(origins, 1, byFlow);
        Lanes.Add(shares, 1 / total, byShare);
    }

    public StopDemand Believe(CampusPriors priors)
    {
        Span<double> flows = stackalloc double[OfFlow.Length];
        Span<double> shares = stackalloc double[ofShare.Length];
        Span<double> belief = stackalloc double[PerS.Length];
        Lanes.Multiply(priors.Origins, OfFlow, flows);
        var none = WeighShares(priors, shares);
        var counted = SquareOfHailsByFlow(flows, none, shares);
        shares[0] = none;
        HailProducts.Believe(flows, shares, belief);
        var total = Lanes.Update(belief, ofHails, belief);
        var (glance, wait) = (Lanes.Dot(belief, InAGlance), Lanes.Dot(belief, InALongWait));
        var (mean, square) = (Lanes.Dot(belief, Usable), Lanes.Dot(belief, UsableSquared));

        // For a rate r with chance q, one over the chance of a hail in a time of mean t is 1/q + 1/(q r t).
        var meanPerS = ((1 / GlanceS) - (1 / LongWaitS)) / ((1 / glance) - (1 / wait));
        var busy = Math.Min(1, 1 / ((1 / wait) - (1 / (meanPerS * LongWaitS))));
        return new(busy, meanPerS / busy, square / mean, counted / total / mean, Clarity, Hails);
    }

    private static double[] ByPlace(double[] byLevel)
    {
        var row = new double[HailProducts.Places];
        HailProducts.LayOut(byLevel, row);
        return row;
    }

    /// <summary>Gives the chance of each share but "none", before the hails, and returns that one's.</summary>
    private double WeighShares(CampusPriors priors, Span<double> some)
    {
        Lanes.Update(priors.Shares, ofShare, some);
        var none = some[0];
        some[0] = 0;
        return none;
    }

    /// <summary>The sum over flows of each one's weight, after the hails, times the square of its mean hails.</summary>
    private double SquareOfHailsByFlow(ReadOnlySpan<double> flows, double none, ReadOnlySpan<double> some)
    {
        Span<double> usable = stackalloc double[ofProduct.Length];
        Lanes.Multiply(ofProduct, UsableByPlace, usable);
        var sum = flows[0] * ofHails[0] * UsableSquared[0];
        for (var flow = 1; flow < flows.Length; flow++)
        {
            var chance = (none * ofHails[0]) + Lanes.Dot(some, HailProducts.Of(flow, ofProduct));
            var hails = (none * ofHails[0] * Usable[0]) + Lanes.Dot(some, HailProducts.Of(flow, usable));
            sum += chance > 0 ? flows[flow] * hails * (hails / chance) : 0;
        }

        return sum;
    }
}
