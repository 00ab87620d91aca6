using MathNet.Numerics;

namespace RideHailing.Core.Demand;

/// <summary>A belief about a Poisson rate, per second.</summary>
/// <param name="Alpha">The shape: as if this many arrivals had been counted.</param>
/// <param name="BetaS">The rate parameter: as if they had been counted in this many seconds.</param>
public readonly record struct GammaBelief(double Alpha, double BetaS)
{
    /// <summary>The expected arrivals a second.</summary>
    public double Mean => Alpha / BetaS;

    /// <summary>The variance of the rate.</summary>
    public double Variance => Alpha / (BetaS * BetaS);

    /// <summary>The belief with this mean and variance. For a sum of beliefs it is Welch and Satterthwaite's.</summary>
    public static GammaBelief WithMoments(double mean, double variance) =>
        mean > 0 ? new(mean * mean / variance, mean / variance) : new(0, 1);

    /// <summary>The belief after counting arrivals for a window of time.</summary>
    public GammaBelief After(double count, double windowS) => new(Alpha + count, BetaS + windowS);

    /// <summary>The log likelihood of a count in a window, less the terms that every belief shares.</summary>
    internal double LogEvidence(double count, double windowS) =>
        LogEvidence(count, windowS, count > 0 ? SpecialFunctions.GammaLn(Alpha) : 0);

    /// <summary>The same, for a caller who has the log of the gamma function of <see cref="Alpha"/>.</summary>
    internal double LogEvidence(double count, double windowS, double logGamma) =>
        (-Alpha * Math.Log(1 + (windowS / BetaS)))
        + (count > 0 ? SpecialFunctions.GammaLn(Alpha + count) - logGamma - (count * Math.Log(BetaS + windowS)) : 0);
}
