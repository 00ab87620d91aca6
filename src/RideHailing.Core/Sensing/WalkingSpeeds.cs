namespace RideHailing.Core.Sensing;

/// <summary>The spread of walking speeds, learned from counted walkers, as equally likely speeds.</summary>
internal sealed class WalkingSpeeds
{
    public const int Count = 5;

    private const double PriorWalkers = 5;
    private const double PriorDeviationMps = 0.2;
    private const double RememberedWalkers = 500;

    // The means of the five equally likely slices of a standard normal distribution.
    private static readonly double[] Scores = [-1.3998, -0.5319, 0, 0.5319, 1.3998];

    private readonly double[] paces = new double[Count];
    private readonly double slowestMps;
    private double walkers = PriorWalkers;
    private double variance = PriorDeviationMps * PriorDeviationMps;

    public WalkingSpeeds(SensorSettings settings)
    {
        MeanMps = settings.WalkingSpeedMps;
        slowestMps = settings.MinSpeedMps;
        UpdatePaces();
    }

    public double MeanMps { get; private set; }

    /// <summary>Seconds a metre, the slowest first.</summary>
    public ReadOnlySpan<double> Paces => paces;

    public void Learn(double speedMps)
    {
        walkers = Math.Min(walkers + 1, RememberedWalkers);
        var surprise = speedMps - MeanMps;
        MeanMps += surprise / walkers;
        variance += ((surprise * (speedMps - MeanMps)) - variance) / walkers;
        UpdatePaces();
    }

    private void UpdatePaces()
    {
        for (var i = 0; i < Count; i++)
        {
            paces[i] = 1 / Math.Max(slowestMps, MeanMps + (Scores[i] * Math.Sqrt(variance)));
        }
    }
}
