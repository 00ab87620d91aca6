using MathNet.Numerics.Distributions;
using RideHailing.Core.Campus;
using RideHailing.Core.Demand;
using RideHailing.Core.Evidence;

namespace RideHailing.Tests.Core.Demand;

public class BeliefsTests
{
    private static readonly CampusGraph Street = Campuses.Grid(3);
    private static readonly NodeId Middle = new(1);
    private static readonly BeliefSettings Priors =
        new() { LinkWalkers = 1, LinkWindowS = 60, Customers = 1, Others = 1 };

    [Test]
    public void A_node_has_the_summed_mean_and_variance_of_its_outgoing_links()
    {
        var seen = new EvidenceTotals(Street);
        (seen.Walkers[Street.Link(1, 2).Index], seen.WindowS[Street.Link(1, 2).Index]) = (9, 140);
        seen.Walkers[Street.Link(0, 1).Index] = 1000;

        var node = new Beliefs(Street, Priors, seen).Arrivals(Middle);

        Assert.That(node.Mean, Is.EqualTo((10 / 200.0) + (1 / 60.0)).Within(1e-15));
        Assert.That(node.Variance, Is.EqualTo((10 / 40000.0) + (1 / 3600.0)).Within(1e-15));
    }

    [Test]
    public void Serving_every_customer_does_not_erase_their_demand()
    {
        var seen = new EvidenceTotals(Street);
        Array.Fill(seen.WindowS, 6000);
        seen.Riders[Street.Link(1, 2).Index] = seen.Pickups[1] = 100;

        Assert.That(new Beliefs(Street, Priors, seen).ExpectedCustomers(Middle, 300), Is.EqualTo(5).Within(0.1));
    }

    [Test]
    public void With_truth_drawn_from_the_priors_the_forecast_matches_the_frequencies()
    {
        const int Worlds = 20_000;
        var random = new Random(2);
        var (forecast, variance, happened) = (new double[12], new double[12], new int[12]);
        for (var world = 0; world < Worlds; world++)
        {
            var seen = new EvidenceTotals(Street);
            var (windowS, fraction, rate) = (1 + (600 * random.NextDouble()), Beta.Sample(random, 1, 1), 0.0);
            foreach (var link in Street.Outgoing(Middle))
            {
                var linkRate = Gamma.Sample(random, Priors.LinkWalkers, Priors.LinkWindowS);
                var people = Poisson.Sample(random, linkRate * windowS);
                var riders = Binomial.Sample(random, fraction, people);
                (seen.Walkers[link.Id.Index], seen.Riders[link.Id.Index]) = (people - riders, riders);
                seen.WindowS[link.Id.Index] = windowS;
                seen.Pickups[1] += riders;
                seen.Others[1] += people - riders;
                rate += linkRate;
            }

            var next = new Beliefs(Street, Priors, seen).Forecast(Middle, 300);
            var customers = Poisson.Sample(random, 1e-12 + (fraction * rate * 300));

            // Outcomes are grouped by the chance that they were given, so that a sharp and a vague forecast differ.
            for (var count = 0; count < 30; count++)
            {
                var chance = next.Probability(count);
                var group = Math.Min(11, (int)(-2 * Math.Log(Math.Max(chance, 1e-9))));
                forecast[group] += chance;
                variance[group] += chance * (1 - chance);
                happened[group] += count == customers ? 1 : 0;
            }
        }

        Assert.That(happened, Has.All.GreaterThan(50));
        Assert.That(happened.Select((n, i) => (n - forecast[i]) / Math.Sqrt(variance[i])), Has.All.InRange(-3.0, 3.0));
    }
}
