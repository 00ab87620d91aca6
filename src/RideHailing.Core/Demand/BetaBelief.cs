namespace RideHailing.Core.Demand;

/// <summary>A belief about the fraction of people who are customers.</summary>
/// <param name="A">As if this many customers had been seen.</param>
/// <param name="B">As if this many others had been seen.</param>
public readonly record struct BetaBelief(double A, double B)
{
    /// <summary>The expected fraction.</summary>
    public double Mean => A / (A + B);

    /// <summary>The variance of the fraction.</summary>
    public double Variance => Mean * (1 - Mean) / (A + B + 1);

    /// <summary>The belief after seeing customers and others.</summary>
    public BetaBelief After(double customers, double others) => new(A + customers, B + others);
}
