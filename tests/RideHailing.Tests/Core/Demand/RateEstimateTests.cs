using MathNet.Numerics.Distributions;
using RideHailing.Core.Demand;

namespace RideHailing.Tests.Core.Demand;

internal sealed class RateEstimateTests
{
    private static readonly GammaBelief Prior = new BeliefSettings().LinkPrior;

    [Test]
    public void The_interval_holds_the_true_rate_about_nine_times_in_ten(
        [Values(0.5, 6, 120)] double perMin, [Values(10, 70, 3600)] double windowS)
    {
        var count = new Poisson(perMin / 60 * windowS);

        var held = Enumerable.Range(0, (int)(count.Mean + (8 * count.StdDev) + 8))
            .Where(n => RateEstimate.Of(Prior, n, windowS) is var rate && rate.Low <= perMin / 60
                && perMin / 60 <= rate.High)
            .Sum(count.Probability);

        Assert.That(held, Is.InRange(0.84, 0.98));
    }

    [TestCase(82, 41, 117)]
    [TestCase(10, 128, 4.52)]
    [TestCase(0, 600, 0.0091)]
    [TestCase(0, 0, 0.1)]
    public void The_prior_gives_way_to_a_count_that_it_makes_unlikely(double count, double windowS, double perMin) =>
        Assert.That(60 * RateEstimate.Of(Prior, count, windowS).Mean, Is.EqualTo(perMin).Within(1).Percent);

    [Test]
    public void A_firm_prior_that_the_count_agrees_with_stands()
    {
        var firm = new GammaBelief(100, 1000);

        Assert.That(RateEstimate.Of(firm, 3, 20).Mean, Is.EqualTo(firm.After(3, 20).Mean).Within(2).Percent);
    }
}
