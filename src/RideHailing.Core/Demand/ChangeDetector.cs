using MathNet.Numerics;

namespace RideHailing.Core.Demand;

/// <summary>
/// Weighs the chance that a Poisson rate jumped between bands of evidence, by the Gamma–Poisson marginal likelihood.
/// Evidence from before a likely jump says little of the present rate.
/// </summary>
internal static class ChangeDetector
{
    /// <summary>Gives each band the chance that the rate has not jumped since. Bands run from new to old.</summary>
    /// <param name="counts">The arrivals in each band.</param>
    /// <param name="windowsS">The time watched in each band.</param>
    /// <param name="odds">For each band but the first, the prior odds of a jump at its newer end.</param>
    /// <param name="prior">What a new rate is drawn from.</param>
    /// <param name="weights">Receives the chances.</param>
    public static void Weigh(
        ReadOnlySpan<double> counts,
        ReadOnlySpan<double> windowsS,
        ReadOnlySpan<double> odds,
        GammaBelief prior,
        Span<double> weights)
    {
        var (count, windowS) = (0.0, 0.0);
        for (var band = 0; band < counts.Length; band++)
        {
            count += counts[band];
            windowS += windowsS[band];
        }

        weights.Fill(1);
        if (count == 0 || odds[^1] == 0)
        {
            return;
        }

        var steady = LogEvidence(prior, count, windowS) + LogEvidence(prior, 0, 0);
        var (newerCount, newerS, total) = (0.0, 0.0, 1.0);
        Span<double> jumps = stackalloc double[counts.Length];
        for (var band = 1; band < counts.Length; band++)
        {
            newerCount += counts[band - 1];
            newerS += windowsS[band - 1];
            var bothSidesSeen = newerS > 0 && windowS - newerS > 1e-6;
            var gain = bothSidesSeen
                ? LogEvidence(prior, newerCount, newerS)
                    + LogEvidence(prior, Math.Max(0, count - newerCount), windowS - newerS) - steady
                : 0;
            jumps[band] = odds[band] * Math.Exp(Math.Min(gain, 600));
            total += jumps[band];
        }

        var unchanged = 1.0;
        for (var band = counts.Length - 1; band > 0; band--)
        {
            weights[band] = unchanged / total;
            unchanged += jumps[band];
        }
    }

    private static double LogEvidence(GammaBelief prior, double count, double windowS) =>
        SpecialFunctions.GammaLn(prior.Alpha + count) - ((prior.Alpha + count) * Math.Log(prior.BetaS + windowS));
}
