using Google.OrTools.Graph;

namespace RideHailing.Core.Planning;

/// <summary>Gives each shuttle a post of its own, or <see cref="None"/>, from the pairings that are possible.</summary>
internal static class Matching
{
    public const int None = -1;

    // The solver takes whole numbers.
    private const double Resolution = 1000;

    /// <summary>As many pairs as can be made, at the least cost in all.</summary>
    public static int[] Optimal(int shuttles, List<Pairing> pairings)
    {
        // Where no two shuttles like the same post best, there is nothing to solve.
        var matched = Unmatched(shuttles);
        var favourites = new double[shuttles];
        foreach (var (shuttle, post, cost) in pairings)
        {
            if (matched[shuttle] == None || cost < favourites[shuttle])
            {
                (matched[shuttle], favourites[shuttle]) = (post, cost);
            }
        }

        return matched.Distinct().Count() == shuttles ? matched : Solve(shuttles, pairings);
    }

    /// <summary>The cheapest pair that is left, each time.</summary>
    public static int[] Greedy(int shuttles, List<Pairing> pairings)
    {
        var matched = Unmatched(shuttles);
        var taken = new HashSet<int>();
        foreach (var (shuttle, post, _) in pairings.OrderBy(pairing => pairing.Cost))
        {
            if (matched[shuttle] == None && taken.Add(post))
            {
                matched[shuttle] = post;
            }
        }

        return matched;
    }

    private static int[] Unmatched(int shuttles) => [.. Enumerable.Repeat(None, shuttles)];

    private static int[] Solve(int shuttles, List<Pairing> pairings)
    {
        using var flow = new MinCostFlow();
        var posts = 0;
        foreach (var (shuttle, post, cost) in pairings)
        {
            flow.AddArcWithCapacityAndUnitCost(shuttle, shuttles + post, 1, (long)Math.Round(cost * Resolution));
            posts = Math.Max(posts, post + 1);
        }

        for (var node = 0; node < shuttles + posts; node++)
        {
            flow.SetNodeSupply(node, node < shuttles ? 1 : -1);
        }

        if (flow.SolveMaxFlowWithMinCost() is var status && status != MinCostFlowBase.Status.OPTIMAL)
        {
            throw new InvalidOperationException($"OR-Tools could not match shuttles to posts: {status}.");
        }

        var matched = Unmatched(shuttles);
        for (var arc = 0; arc < pairings.Count; arc++)
        {
            if (flow.Flow(arc) > 0)
            {
                matched[pairings[arc].Shuttle] = pairings[arc].Post;
            }
        }

        return matched;
    }
}
