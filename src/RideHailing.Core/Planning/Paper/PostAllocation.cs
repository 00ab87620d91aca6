namespace RideHailing.Core.Planning.Paper;

/// <summary>
/// Solves Eq. 9 with 7, and Eq. 18 with 19, exactly. Both are a knapsack with one choice a node, which a dynamic
/// programme settles far faster than a general solver; the tests hold it to the integer program in OR-Tools.
/// </summary>
internal static class PostAllocation
{
    /// <summary>
    /// The shuttles to post at each node for the least total cost. Of equal totals it takes the one with the fewest
    /// shuttles, then the one that is best by Eq. 9, then the one that favours earlier nodes.
    /// </summary>
    /// <param name="costs">For each node, the cost of 0 to <paramref name="fleet"/> shuttles.</param>
    /// <param name="expected">For each node, the expected customers.</param>
    /// <param name="fleet">The most shuttles to post.</param>
    public static int[] Solve(IReadOnlyList<double[]> costs, IReadOnlyList<double> expected, int fleet)
    {
        // best[j] is the least change of cost, against posting nobody, with exactly j shuttles posted.
        var best = new (double Cost, double Tie)[fleet + 1];
        Array.Fill(best, (double.PositiveInfinity, 0), 1, fleet);
        var choices = new int[]?[costs.Count];
        for (var node = 0; node < costs.Count; node++)
        {
            var most = Array.IndexOf(costs[node], costs[node].Min());
            if (most == 0)
            {
                continue;
            }

            var choice = choices[node] = new int[fleet + 1];
            for (var used = fleet; used > 0; used--)
            {
                for (var posted = 1; posted <= Math.Min(most, used); posted++)
                {
                    var cost = best[used - posted].Cost + (costs[node][posted] - costs[node][0]);
                    var tie = best[used - posted].Tie + (posted * (posted - (2 * expected[node])));
                    if (cost < best[used].Cost || (cost == best[used].Cost && tie < best[used].Tie))
                    {
                        (best[used], choice[used]) = ((cost, tie), posted);
                    }
                }
            }
        }

        var left = Enumerable.Range(0, fleet + 1).MinBy(used => best[used].Cost);
        var allocation = new int[costs.Count];
        for (var node = costs.Count - 1; node >= 0; node--)
        {
            left -= allocation[node] = choices[node]?[left] ?? 0;
        }

        return allocation;
    }
}
