using RideHailing.Core.Planning;

namespace RideHailing.Tests.Core.Planning;

public class MatchingTests
{
    [Test]
    public void Greedy_takes_the_nearest_pair_even_where_that_costs_more_in_all()
    {
        double[,] costs = { { 1, 2 }, { 3, 100 } };

        Assert.That(Matching.Greedy(2, Pairings(costs)), Is.EqualTo([0, 1]));
        Assert.That(Matching.Optimal(2, Pairings(costs)), Is.EqualTo([1, 0]));
    }

    [Test]
    public void Optimal_makes_the_most_pairs_at_the_least_cost()
    {
        var random = new Random(8);
        for (var trial = 0; trial < 200; trial++)
        {
            var costs = new double[random.Next(1, 5), random.Next(1, 5)];
            for (var cell = 0; cell < costs.Length; cell++)
            {
                costs[cell / costs.GetLength(1), cell % costs.GetLength(1)] =
                    random.Next(4) == 0 ? double.PositiveInfinity : random.Next(-50, 100);
            }

            var pairs = Matching.Optimal(costs.GetLength(0), Pairings(costs))
                .Index().Where(pair => pair.Item != Matching.None).ToList();

            Assert.That(pairs.Select(pair => pair.Item), Is.Unique);
            Assert.That((-pairs.Count, pairs.Sum(pair => costs[pair.Index, pair.Item])), Is.EqualTo(Best(costs, 0, 0)));
        }
    }

    private static List<Pairing> Pairings(double[,] costs) =>
    [
        .. from shuttle in Enumerable.Range(0, costs.GetLength(0))
           from post in Enumerable.Range(0, costs.GetLength(1))
           where double.IsFinite(costs[shuttle, post])
           select new Pairing(shuttle, post, costs[shuttle, post]),
    ];

    private static (int FewerPairs, double Cost) Best(double[,] costs, int row, int taken) => row == costs.GetLength(0)
        ? (0, 0)
        : Enumerable.Range(0, costs.GetLength(1))
            .Where(column => (taken & (1 << column)) == 0 && double.IsFinite(costs[row, column]))
            .Select(column => (Cost: costs[row, column], Later: Best(costs, row + 1, taken | (1 << column))))
            .Select(choice => (choice.Later.FewerPairs - 1, choice.Later.Cost + choice.Cost))
            .Append(Best(costs, row + 1, taken)).Min();
}
