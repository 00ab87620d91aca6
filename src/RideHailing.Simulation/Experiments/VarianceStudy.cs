using MathNet.Numerics.Distributions;
using RideHailing.Core.Demand;
using RideHailing.Core.Planning.Paper;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Experiments;

/// <summary>
/// Fig. 3: both planners with any number of shuttles, on 33 nodes whose customers are negative binomial with a mean of
/// one a minute, over one five-minute horizon.
/// </summary>
internal static class VarianceStudy
{
    public const double Risk = 0.99;

    private const int Nodes = 33;
    private const int Draws = 1000;
    private const int AmpleShuttles = 200;
    private const double HorizonS = 300;

    /// <summary>One row for each variance of the rate, in (1/min)², and each planner.</summary>
    public static List<Row> Run(long seed)
    {
        var rows = new List<Row>();
        foreach (var (index, variance) in ((double[])[0.01, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2]).Index())
        {
            var rate = GammaBelief.WithMoments(1 / 60.0, variance / 3600);
            var forecast = new CustomerForecast(rate, new BetaBelief(1e9, 1), HorizonS);
            var random = new Seed(seed, index).For("arrivals");
            double Customers(int _) =>
                Poisson.Sample(random, 1e-12 + (HorizonS * Gamma.Sample(random, rate.Alpha, rate.BetaS)));
            var draws = Enumerable.Range(0, Draws)
                .Select(_ => Enumerable.Range(0, Nodes).Select(Customers).ToArray()).ToList();
            Row Score(string planner, double[] nodeCosts)
            {
                // With shuttles to spare the nodes do not compete, and they are all alike.
                var posted = PostAllocation.Solve([nodeCosts], [forecast.Mean], AmpleShuttles)[0];
                var costs = draws.ConvertAll(draw => draw.Select(count => Math.Pow(count - posted, 2)).ToList());
                var (mean, max) = (costs.Select(each => each.Average()), costs.Select(each => each.Max()));
                return new Row(variance, planner, posted, Estimate.Of(mean), Estimate.Of(max));
            }

            rows.Add(Score("expected-value", NodeCosts.ExpectedValue(forecast.Mean, AmpleShuttles)));
            rows.Add(Score("chance-constrained", NodeCosts.ChanceConstrained(forecast, Risk, AmpleShuttles)));
        }

        return rows;
    }

    /// <summary>A planner's shuttles at each node, and the mean and the greatest of the nodes' costs.</summary>
    public sealed record Row(double Variance, string Planner, int Posted, Estimate MeanCost, Estimate MaxCost);
}
