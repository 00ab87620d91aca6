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

    // Who set out from a stop and who only passed it is a guess, so the mix of riders and walkers rules no share out.
    private const double ShareDoubt = 0.25;

    private static readonly double[] PerS = RateLevels.Hails.PerS;
    private static readonly double[] InAGlance = Array.ConvertAll(PerS, perS => perS / (perS + (1 / GlanceS)));
    private static readonly double[] InALongWait = Array.ConvertAll(PerS, perS => perS / (perS + (1 / LongWaitS)));
    private static readonly double[] Usable = Array.ConvertAll(PerS, perS => Math.Min(perS, AmplePerS));

    // The likelihood of each level of hails, and the same for the product of a level of flow and a share.
    private readonly double[] ofHails = new double[RateLevels.Hails.Count];
    private readonly double[] ofProduct = new double[RateLevels.Hails.Count];

    /// <summary>The likelihood of each level of people who set out.</summary>
    public double[] OfFlow { get; } = new double[RateLevels.Flows.Count];

    /// <summary>The likelihood of each share.</summary>
    public double[] OfShare { get; } = new double[CampusPriors.ShareLevels.Length];

    public bool IsWatched { get; set; }

    public double Hails { get; set; }

    public double Clarity { get; set; }

    /// <summary>Takes the belief that the stop's own hails give, and the prior that it started from.</summary>
    public void CountHails(ReadOnlySpan<double> belief, ReadOnlySpan<double> prior)
    {
        for (var level = 0; level < prior.Length; level++)
        {
            ofProduct[level] = ofHails[level] = belief[level] / prior[level];
        }

        RateLevels.Blur(ofProduct);
    }

    /// <summary>Takes the hails among some people who set out, at any time.</summary>
    public void CountShare(double hails, double people)
    {
        if (people <= 0)
        {
            Array.Fill(OfShare, 1);
            return;
        }

        var seen = Math.Max(hails / people, CampusPriors.ShareLevels[0]);
        for (var level = 0; level < OfShare.Length; level++)
        {
            var share = CampusPriors.ShareLevels[level];
            var likelihood = Math.Exp((hails * Math.Log(share / seen)) - (people * (share - seen)));
            OfShare[level] = ShareDoubt + ((1 - ShareDoubt) * likelihood);
        }
    }

    /// <summary>Adds its beliefs about who sets out, and about the share if anybody does, to two sums.</summary>
    public void AddTo(CampusPriors priors, Span<double> origins, Span<double> shares)
    {
        Span<double> ofFlow = stackalloc double[OfFlow.Length];
        Span<double> ofShare = stackalloc double[OfShare.Length];
        for (var flow = 0; flow < OfFlow.Length; flow++)
        {
            var (weight, levels) = (priors.Origins[flow] * OfFlow[flow], CampusPriors.HailLevels[flow]);
            for (var share = 0; share < OfShare.Length; share++)
            {
                var joint = weight * priors.Shares[share] * OfShare[share] * ofProduct[levels[share]];
                ofFlow[flow] += joint;
                ofShare[share] += flow > 0 ? joint : 0;
            }
        }

        var total = RateLevels.Normalise(ofFlow);
        for (var flow = 0; flow < OfFlow.Length; flow++)
        {
            origins[flow] += ofFlow[flow];
        }

        for (var share = 0; share < OfShare.Length; share++)
        {
            shares[share] += ofShare[share] / total;
        }
    }

    public StopDemand Believe(CampusPriors priors)
    {
        Span<double> belief = stackalloc double[PerS.Length];
        var counted = 0.0;
        for (var flow = 0; flow < OfFlow.Length; flow++)
        {
            var (weight, levels) = (priors.Origins[flow] * OfFlow[flow], CampusPriors.HailLevels[flow]);
            var (chance, hails) = (0.0, 0.0);
            for (var share = 0; share < OfShare.Length; share++)
            {
                var joint = weight * priors.Shares[share] * OfShare[share];
                belief[levels[share]] += joint;
                joint *= ofProduct[levels[share]];
                chance += joint;
                hails += joint * Usable[levels[share]];
            }

            counted += chance > 0 ? hails * (hails / chance) : 0;
        }

        RateLevels.Blur(belief);
        for (var level = 0; level < PerS.Length; level++)
        {
            belief[level] *= ofHails[level];
        }

        var total = RateLevels.Normalise(belief);
        var (glance, wait, mean, square) = (0.0, 0.0, 0.0, 0.0);
        for (var level = 0; level < PerS.Length; level++)
        {
            glance += belief[level] * InAGlance[level];
            wait += belief[level] * InALongWait[level];
            mean += belief[level] * Usable[level];
            square += belief[level] * Usable[level] * Usable[level];
        }

        // For a rate r with chance q, one over the chance of a hail in a time of mean t is 1/q + 1/(q r t).
        var meanPerS = ((1 / GlanceS) - (1 / LongWaitS)) / ((1 / glance) - (1 / wait));
        var busy = Math.Min(1, 1 / ((1 / wait) - (1 / (meanPerS * LongWaitS))));
        return new(busy, meanPerS / busy, square / mean, counted / total / mean, Clarity, Hails);
    }
}
