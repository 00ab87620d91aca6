namespace RideHailing.Core.Demand;

/// <summary>The distribution of the number of customers at a node over a horizon: Eq. 1.</summary>
/// <remarks>
/// The generating function of Eq. 1 is 2F1(α, a; a + b; θ(z − 1)) with θ = t/β, and the hypergeometric differential
/// equation turns into a recurrence over three neighbouring counts. Eq. 1 is its minimal solution, so the ratios
/// P(c + 1)/P(c) are stable when run down from the far tail, and the sum of one fixes the scale. No Gamma function or
/// series is needed, and the whole distribution costs one division a count.
/// </remarks>
public sealed class CustomerForecast
{
    private const int MostCounts = 1 << 20;
    private const double Huge = 1e200;

    private readonly double[] probabilities;
    private readonly double[] cumulative;

    /// <summary>Forecasts from beliefs about a node's arrival rate and its customer fraction.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A parameter is outside its distribution's range.</exception>
    public CustomerForecast(GammaBelief arrivals, BetaBelief fraction, double horizonS)
    {
        if (!(arrivals is { Alpha: >= 0, BetaS: > 0 } && fraction is { A: > 0, B: > 0 } && horizonS >= 0))
        {
            throw new ArgumentOutOfRangeException(null, $"No forecast from {arrivals}, {fraction} and {horizonS} s.");
        }

        Mean = fraction.Mean * arrivals.Mean * horizonS;
        probabilities = Ratios(arrivals.Alpha, horizonS / arrivals.BetaS, fraction);
        RatiosToProbabilities(probabilities);
        cumulative = new double[probabilities.Length];
        var sum = 0.0;
        for (var count = 0; count < cumulative.Length; count++)
        {
            cumulative[count] = sum += probabilities[count];
        }
    }

    /// <summary>The expected number of customers: Eq. 15, times the horizon.</summary>
    public double Mean { get; }

    /// <summary>The chance of exactly this many customers. Far in the tail, below 1e-15, it may be zero.</summary>
    public double Probability(int count) => count >= 0 && count < probabilities.Length ? probabilities[count] : 0;

    /// <summary>The chance of this many customers or fewer.</summary>
    public double AtMost(int count) => count < 0 ? 0 : count >= cumulative.Length - 1 ? 1 : cumulative[count];

    private static double[] Ratios(double alpha, double theta, BetaBelief fraction)
    {
        var (a, gamma) = (fraction.A, fraction.A + fraction.B);

        // Past this count lies less than 1e-17, even at the highest fraction that is credible.
        var scale = theta * Math.Min(1, fraction.Mean + (9 * Math.Sqrt(fraction.Variance)) + (40 / gamma));
        var last = (alpha * scale) + (9 * Math.Sqrt(alpha * scale * (1 + scale))) + (40 * (1 + scale));
        var ratios = new double[(int)Math.Min(last, MostCounts) + 1];
        var ratio = 0.0;
        for (var c = ratios.Length - 1; c >= 0; c--)
        {
            var middle = ((1 + (2 * theta)) * c) + gamma + ((alpha + a + 1) * theta);
            ratios[c] = ratio = theta * (c + alpha) * (c + a) / ((c + 1) * (middle - ((1 + theta) * (c + 2) * ratio)));
        }

        return ratios;
    }

    private static void RatiosToProbabilities(Span<double> values)
    {
        var (next, sum, firstAboveZero) = (1.0, 0.0, 0);
        for (var c = 0; c < values.Length; c++)
        {
            (values[c], next) = (next, next * values[c]);
            sum += values[c];
            if (next > Huge)
            {
                Divide(values[firstAboveZero..(c + 1)], Huge);
                firstAboveZero += values[firstAboveZero..(c + 1)].IndexOfAnyExcept(0);
                next = next / Huge;
                sum = sum / Huge;
            }
        }

        Divide(values, sum);
    }

    private static void Divide(Span<double> values, double divisor)
    {
        foreach (ref var value in values)
        {
            value /= divisor;
        }
    }
}
