using RideHailing.Core.Demand.Hails;

namespace RideHailing.Tests.Core.Demand.Hails;

public class HailProductsTests
{
    [Test]
    public void Each_pair_of_a_flow_and_a_share_counts_at_the_level_nearest_their_product([Range(1, 5)] int seed)
    {
        var random = new Random(seed);
        double[] flows = [.. RateLevels.Flows.PerS.Select(_ => random.NextDouble())];
        double[] shares = [.. RateLevels.Shares.Select(_ => random.NextDouble())];
        var (expected, found) = (new double[RateLevels.Hails.Count], new double[RateLevels.Hails.Count]);
        foreach (var (flow, share) in flows.Index().SelectMany(_ => shares.Index(), (flow, share) => (flow, share)))
        {
            var perS = RateLevels.Flows.PerS[flow.Index] * RateLevels.Shares[share.Index];
            var level = flow.Index == 0 || share.Index == 0
                ? 0
                : RateLevels.Hails.PerS.Index().Skip(1).MinBy(each => Math.Abs(Math.Log(each.Item / perS))).Index;
            expected[level] += flow.Item * share.Item;
        }

        RateLevels.Blur(expected);
        HailProducts.Believe(flows, shares, found);

        Assert.That(found, Is.EqualTo(expected).Within(1e-9));
    }
}
