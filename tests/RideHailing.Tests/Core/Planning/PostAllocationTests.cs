using Google.OrTools.Sat;
using RideHailing.Core.Demand;
using RideHailing.Core.Planning.Paper;

namespace RideHailing.Tests.Core.Planning;

public class PostAllocationTests
{
    [Test]
    public void Both_planners_equal_brute_force_with_ties_going_to_fewer_shuttles([Values] bool chanceConstrained)
    {
        var random = new Random(6);
        for (var trial = 0; trial < 150; trial++)
        {
            var (fleet, risk) = (random.Next(1, 5), 0.05 + (0.94 * random.NextDouble()));
            var forecasts = Forecasts(random, random.Next(1, 5));
            double Cost(int node, int posted) => chanceConstrained
                ? Math.Pow(Enumerable.Range(0, 1000).First(radius => Enumerable.Range(posted - radius, (2 * radius) + 1)
                    .Sum(forecasts[node].Probability) >= risk), 2)
                : Math.Pow(forecasts[node].Mean - posted, 2);
            var best = Allocations(forecasts.Count, fleet)
                .Min(each => (Cost: each.Select((posted, node) => Cost(node, posted)).Sum(), Shuttles: each.Sum()));

            var found = Solve(forecasts, chanceConstrained ? risk : null, fleet).Allocation;

            Assert.That(found.Select((posted, node) => Cost(node, posted)).Sum(), Is.EqualTo(best.Cost).Within(1e-9));
            Assert.That(found.Sum(), Is.EqualTo(best.Shuttles));
        }
    }

    [Test]
    public void Both_planners_reach_the_integer_programs_optimum_on_a_campus([Values] bool chanceConstrained)
    {
        const double Resolution = 1e6;
        var random = new Random(7);
        for (var trial = 0; trial < 4; trial++)
        {
            var fleet = random.Next(2, 13);
            var (costs, allocation) = Solve(Forecasts(random, 33), chanceConstrained ? 0.9 : null, fleet);

            // Eq. 18 with 19, or 9 with 7: each node takes exactly one number of shuttles.
            var model = new CpModel();
            var (total, posted) = (LinearExpr.NewBuilder(), LinearExpr.NewBuilder());
            foreach (var node in costs)
            {
                var choices = node.Select(_ => model.NewBoolVar("")).ToArray();
                model.AddExactlyOne(choices);
                total.AddWeightedSum(choices, node.Select(cost => (long)Math.Round(cost * Resolution)));
                posted.AddWeightedSum(choices, Enumerable.Range(0, fleet + 1));
            }

            model.Add(posted <= fleet);
            model.Minimize(total);
            using var solver = new CpSolver { StringParameters = "num_workers:1" };

            Assert.That(solver.Solve(model), Is.EqualTo(CpSolverStatus.Optimal));
            Assert.That(allocation.Sum(), Is.AtMost(fleet));
            Assert.That(
                allocation.Select((shuttles, node) => costs[node][shuttles]).Sum(),
                Is.EqualTo(solver.ObjectiveValue / Resolution).Within(1e-4));
        }
    }

    private static List<CustomerForecast> Forecasts(Random random, int nodes) =>
    [
        .. Enumerable.Range(0, nodes).Select(_ => new CustomerForecast(
            new(0.1 + (10 * random.NextDouble()), 200 + (600 * random.NextDouble())),
            new(0.2 + (4 * random.NextDouble()), 0.2 + (4 * random.NextDouble())),
            300)),
    ];

    private static (List<double[]> Costs, int[] Allocation) Solve(List<CustomerForecast> nodes, double? risk, int fleet)
    {
        var costs = nodes.ConvertAll(node => risk is { } eta
            ? NodeCosts.ChanceConstrained(node, eta, fleet)
            : NodeCosts.ExpectedValue(node.Mean, fleet));
        return (costs, PostAllocation.Solve(costs, nodes.ConvertAll(node => node.Mean), fleet));
    }

    private static IEnumerable<int[]> Allocations(int nodes, int fleet) => nodes == 0
        ? [[]]
        : Enumerable.Range(0, fleet + 1)
            .SelectMany(posted => Allocations(nodes - 1, fleet - posted).Select(rest => (int[])[posted, .. rest]));
}
