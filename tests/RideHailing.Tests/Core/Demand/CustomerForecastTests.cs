using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using RideHailing.Core.Demand;

namespace RideHailing.Tests.Core.Demand;

public class CustomerForecastTests
{
    [Test]
    public void Every_reference_value_of_equation_1_is_matched()
    {
        var rows = File.ReadLines(Repository.PathOf("tests/RideHailing.Tests/Data/customer-count-pmf.csv")).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), double.Parse)).ToList();

        Assert.That(rows, Has.Count.EqualTo(112));
        foreach (var row in rows)
        {
            var forecast = new CustomerForecast(new(row[1], row[2]), new(row[3], row[4]), row[0]);
            Assert.That(
                forecast.Probability((int)row[5]),
                Is.EqualTo(row[6]).Within(Math.Max(1e-9 * row[6], 1e-15)),
                string.Join(", ", row));
        }
    }

    [Test]
    public void It_equals_a_negative_binomial_count_thinned_by_a_beta_binomial()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 60; trial++)
        {
            double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
            var (alpha, theta, a, b) = (Between(0.01, 40), Between(0.01, 5), Between(0.05, 50), Between(0.05, 300));
            var forecast = new CustomerForecast(new(alpha, 300 / theta), new(a, b), 300);
            var count = random.Next(8);
            var expected = Enumerable.Range(count, 1500).Sum(people => Math.Exp(
                NegativeBinomial.PMFLn(alpha, 1 / (1 + theta), people) + SpecialFunctions.BinomialLn(people, count)
                + SpecialFunctions.BetaLn(a + count, b + people - count) - SpecialFunctions.BetaLn(a, b)));

            Assert.That(forecast.Probability(count), Is.EqualTo(expected).Within(1e-15 + (1e-9 * expected)));
            Assert.That(
                Enumerable.Range(0, 2000).Sum(c => c * forecast.Probability(c)),
                Is.EqualTo(forecast.Mean).Within(1e-7).Percent);
        }
    }

    [Test]
    public void A_node_that_nobody_can_leave_has_no_customers()
    {
        var forecast = new CustomerForecast(GammaBelief.WithMoments(0, 0), new(1, 1), 300);

        Assert.That((forecast.Probability(0), forecast.AtMost(-1), forecast.AtMost(0)), Is.EqualTo((1.0, 0.0, 1.0)));
    }

    [Test]
    public void A_crowd_whose_chance_of_none_underflows_still_has_its_mode()
    {
        var forecast = new CustomerForecast(new(5e7, 3e6), new(1e9, 1), 300);

        Assert.That(forecast.Probability(5000), Is.EqualTo(Poisson.PMF(5000, 5000)).Within(0.1).Percent);
    }

    [Test]
    public void Impossible_beliefs_are_refused() => Assert.That(
        () => new CustomerForecast(new(double.NaN, 1), new(1, 1), 300), Throws.TypeOf<ArgumentOutOfRangeException>());
}
