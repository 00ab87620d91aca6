using RideHailing.Core.Demand;

namespace RideHailing.Core.Planning.Paper;

/// <summary>The cost of posting none, one, two and more shuttles at one node, up to the whole fleet.</summary>
internal static class NodeCosts
{
    /// <summary>Eq. 9.</summary>
    public static double[] ExpectedValue(double expectedCustomers, int fleet)
    {
        var costs = new double[fleet + 1];
        for (var posted = 0; posted <= fleet; posted++)
        {
            costs[posted] = (expectedCustomers - posted) * (expectedCustomers - posted);
        }

        return costs;
    }

    /// <summary>
    /// Eq. 16 and 17: r² for the least whole r such that the count is within r of the shuttles posted, both ends
    /// included, with a chance of at least η.
    /// </summary>
    public static double[] ChanceConstrained(CustomerForecast forecast, double risk, int fleet)
    {
        var costs = new double[fleet + 1];
        var radius = 0;
        for (var posted = 0; posted <= fleet; posted++)
        {
            // Moving the centre by one changes the least radius by at most one.
            radius = Math.Max(0, radius - 1);
            while (forecast.AtMost(posted + radius) - forecast.AtMost(posted - radius - 1) < risk)
            {
                radius++;
            }

            costs[posted] = (double)radius * radius;
        }

        return costs;
    }
}
