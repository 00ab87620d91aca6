using Google.OrTools.Graph;

namespace RideHailing.Core.Planning;

/// <summary>Pairs shuttles (rows) with posts (columns). A pair of infinite cost is never made.</summary>
internal static class Matching
{
    public const int None = -1;

    // The solver takes whole numbers.
    private const double Resolution = 1000;

    /// <summary>Each row's column or <see cref="None"/>: as many pairs as can be, at the least cost in all.</summary>
    public static int[] Optimal(double[,] costs)
    {
        var (rows, columns) = (costs.GetLength(0), costs.GetLength(1));
        if (Math.Min(rows, columns) <= 1)
        {
            return Greedy(costs);
        }

        using var flow = new MinCostFlow();
        var pairs = Pairs(costs).ToList();
        foreach (var (row, column) in pairs)
        {
            var cost = (long)Math.Round(costs[row, column] * Resolution);
            flow.AddArcWithCapacityAndUnitCost(row, rows + column, 1, cost);
        }

        for (var node = 0; node < rows + columns; node++)
        {
            flow.SetNodeSupply(node, node < rows ? 1 : -1);
        }

        if (flow.SolveMaxFlowWithMinCost() is var status && status != MinCostFlowBase.Status.OPTIMAL)
        {
            throw new InvalidOperationException($"OR-Tools could not match shuttles to posts: {status}.");
        }

        var matched = Enumerable.Repeat(None, rows).ToArray();
        for (var arc = 0; arc < pairs.Count; arc++)
        {
            if (flow.Flow(arc) > 0)
            {
                matched[pairs[arc].Row] = pairs[arc].Column;
            }
        }

        return matched;
    }

    /// <summary>Each row's column or <see cref="None"/>, taking the cheapest pair that is left each time.</summary>
    public static int[] Greedy(double[,] costs)
    {
        var matched = Enumerable.Repeat(None, costs.GetLength(0)).ToArray();
        var taken = new bool[costs.GetLength(1)];
        foreach (var (row, column) in Pairs(costs).OrderBy(pair => costs[pair.Row, pair.Column]))
        {
            if (matched[row] == None && !taken[column])
            {
                (matched[row], taken[column]) = (column, true);
            }
        }

        return matched;
    }

    private static IEnumerable<(int Row, int Column)> Pairs(double[,] costs) =>
        from row in Enumerable.Range(0, costs.GetLength(0))
        from column in Enumerable.Range(0, costs.GetLength(1))
        where double.IsFinite(costs[row, column])
        select (row, column);
}
