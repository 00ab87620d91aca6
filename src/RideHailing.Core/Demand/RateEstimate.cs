using MathNet.Numerics;

namespace RideHailing.Core.Demand;

/// <summary>A rate as it is reported to people, per second, with an interval that holds it nine times in ten.</summary>
/// <param name="Mean">The best estimate.</param>
/// <param name="Low">The lower end of the interval.</param>
/// <param name="High">The upper end.</param>
internal readonly record struct RateEstimate(double Mean, double Low, double High)
{
    private const double Tail = 0.05;

    /// <summary>The chance, before any count, that the prior says nothing of this link.</summary>
    private const double Doubt = 0.2;

    /// <summary>The prior that then stands: it is worth a tenth of an arrival and a second.</summary>
    private static readonly GammaBelief Vague = new(0.1, 1);

    /// <summary>
    /// The posterior mean under a mixture of the prior and a vague one, so that the prior gives way to a count that
    /// it makes unlikely. The interval is the one that the count gives alone, by Jeffreys's prior, and is widened to
    /// hold that mean. With no window both are the prior's.
    /// </summary>
    public static RateEstimate Of(GammaBelief prior, double count, double windowS)
    {
        var believed = prior.After(count, windowS);
        if (windowS <= 0)
        {
            return Of(believed);
        }

        var measured = Of(new GammaBelief(count + 0.5, windowS));
        if (count <= 0)
        {
            return new RateEstimate(believed.Mean, 0, Math.Max(believed.Mean, measured.High));
        }

        var odds =
            (1 - Doubt) / Doubt * Math.Exp(prior.LogEvidence(count, windowS) - Vague.LogEvidence(count, windowS));
        var mean = double.Lerp(believed.Mean, Vague.After(count, windowS).Mean, 1 / (1 + odds));
        return new RateEstimate(mean, Math.Min(mean, measured.Low), Math.Max(mean, measured.High));
    }

    private static RateEstimate Of(GammaBelief belief) => belief.Alpha > 0
        ? new(belief.Mean, Quantile(belief, Tail), Quantile(belief, 1 - Tail))
        : default;

    private static double Quantile(GammaBelief belief, double share) =>
        SpecialFunctions.GammaLowerRegularizedInv(belief.Alpha, share) / belief.BetaS;
}
