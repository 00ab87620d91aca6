using MathNet.Numerics;

namespace RideHailing.Core.Demand;

/// <summary>
/// Weighs the chance that a Poisson rate jumped between bands of evidence, by the Gamma–Poisson marginal likelihood.
/// Bands run from new to old, and a jump "at" a band is at its newer end.
/// </summary>
internal static class ChangeDetector
{
    private const double MostLogRatio = 40;

    /// <summary>Gives each band but the first the likelihood of a jump at it over that of a steady rate.</summary>
    /// <param name="counts">The arrivals in each band.</param>
    /// <param name="windowsS">The time watched in each band.</param>
    /// <param name="prior">What a new rate is drawn from.</param>
    /// <param name="ratios">Receives the ratios.</param>
    public static void Ratios(
        ReadOnlySpan<double> counts, ReadOnlySpan<double> windowsS, GammaBelief prior, Span<double> ratios)
    {
        var (count, windowS) = (0.0, 0.0);
        for (var band = 0; band < counts.Length; band++)
        {
            count += counts[band];
            windowS += windowsS[band];
        }

        // Where nobody was ever seen, there is nothing that a jump would explain.
        ratios.Fill(1);
        if (count == 0)
        {
            return;
        }

        var logGamma = SpecialFunctions.GammaLn(prior.Alpha);
        var steady = prior.LogEvidence(count, windowS, logGamma);
        var (newerCount, newerS) = (0.0, 0.0);
        for (var band = 1; band < counts.Length; band++)
        {
            newerCount += counts[band - 1];
            newerS += windowsS[band - 1];
            if (counts[band - 1] == 0 && windowsS[band - 1] == 0)
            {
                ratios[band] = ratios[band - 1];
            }
            else if (newerS > 0 && windowS - newerS > 1e-6)
            {
                var jumped = prior.LogEvidence(newerCount, newerS, logGamma)
                    + prior.LogEvidence(Math.Max(0, count - newerCount), windowS - newerS, logGamma);
                ratios[band] = Math.Exp(Math.Min(jumped - steady, MostLogRatio));
            }
        }
    }

    /// <summary>Gives each band the chance that the rate has not jumped since.</summary>
    /// <param name="odds">For each band but the first, the prior odds of a jump at it.</param>
    /// <param name="ratios">From <see cref="Ratios"/>.</param>
    /// <param name="weights">Receives the chances.</param>
    public static void Weigh(ReadOnlySpan<double> odds, ReadOnlySpan<double> ratios, Span<double> weights)
    {
        var unchanged = 1.0;
        for (var band = weights.Length - 1; band >= 0; band--)
        {
            weights[band] = unchanged;
            unchanged += odds[band] * ratios[band];
        }

        for (var band = weights.Length - 1; band >= 0; band--)
        {
            weights[band] /= weights[0];
        }
    }
}
