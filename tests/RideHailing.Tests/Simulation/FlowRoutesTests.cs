using MathNet.Numerics.Distributions;
using RideHailing.Nodes.Flows;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;
using RideHailing.Tests.Core;

namespace RideHailing.Tests.Simulation;

public class FlowRoutesTests
{
    [Test]
    public void Flows_both_ways_and_a_flow_that_joins_become_their_routes()
    {
        var campus = Campuses.Grid(4);
        var walkers = new double[campus.Links.Count];
        foreach (var (from, to, count) in new[] { (0, 1, 58), (1, 2, 182), (2, 3, 178), (3, 2, 31), (2, 1, 29) })
        {
            walkers[campus.Link(from, to).Index] = count;
        }

        var routes = new FlowRoutes(campus, Measured(walkers), customerShare: 0.2).Routes;

        Assert.That(
            routes.Select(route => (route.From, route.To, Math.Round(route.RatePerMin, 1), route.CustomerShare)),
            Is.EquivalentTo(new (int?, int?, double, double)[] { (0, 3, 1, 0.2), (1, 3, 2, 0.2), (3, 1, 0.5, 0.2) }));
    }

    [Test]
    public void From_an_hours_noisy_counts_the_routes_carry_about_as_many_people_as_far()
    {
        var paper = ScenarioFile.Paper();
        var (people, walked) = (0.0, 0.0);
        for (var run = 0; run < 20; run++)
        {
            var random = new Random(run);
            var truth = new Population(paper, new Seed(3, run)).FlowsAt(paper.Settings.StartS);
            double[] counts = [.. truth.Select(perS => perS > 0 ? Poisson.Sample(random, 3600 * perS) : 0.0)];

            var routes = new FlowRoutes(paper.Campus, Measured(counts), customerShare: 1).Routes;

            people += routes.Sum(route => route.RatePerMin) / 10;
            walked += new Population(paper with { Routes = routes }, new Seed(3, run))
                .FlowsAt(paper.Settings.StartS).Sum() / truth.Sum();
        }

        TestContext.Out.WriteLine($"People {people / 20:F3}, links walked {walked / 20:F3} of the truth.");
        Assert.That(people / 20, Is.EqualTo(1).Within(0.2));
        Assert.That(walked / 20, Is.EqualTo(1).Within(0.05));
    }

    private static MeasuredFlows Measured(double[] walkers) =>
        new("flows.csv", walkers, [.. walkers.Select(_ => 3600.0)], []);
}
