namespace RideHailing.Core.Demand.Hails;

/// <summary>
/// Hails as a flow times a share. Their levels are geometric, so the product of a level of each has a place in one row:
/// twice the flow's level plus the share's. Each flow's products are then a slice of that row.
/// </summary>
internal static class HailProducts
{
    private const int PlacesAFlow = 2;

    // By place, the level of hails.
    private static readonly int[] Levels =
    [
        .. Enumerable.Range(0, (PlacesAFlow * RateLevels.Flows.Count) + RateLevels.Shares.Length).Select(place =>
        {
            var leastPerS = RateLevels.Flows.PerS[1] * RateLevels.Shares[1];
            var least = 1 + (int)Math.Round(2 * Math.Log2(leastPerS / RateLevels.Hails.PerS[1]));
            return Math.Clamp(least + place - (PlacesAFlow + 1), 1, RateLevels.Hails.Count - 1);
        }),
    ];

    public static int Places => Levels.Length;

    /// <summary>Lays out a value for each level of hails by place.</summary>
    public static void LayOut(ReadOnlySpan<double> byLevel, Span<double> row)
    {
        for (var place = 0; place < Levels.Length; place++)
        {
            row[place] = byLevel[Levels[place]];
        }
    }

    /// <summary>A flow's part of a row, by share. It holds for neither the flow nor the share of "none".</summary>
    public static Span<double> Of(int flow, Span<double> row) =>
        row.Slice(PlacesAFlow * flow, RateLevels.Shares.Length);

    /// <summary>The weight of each level of hails, from those of the flows and the shares.</summary>
    public static void Believe(ReadOnlySpan<double> flows, ReadOnlySpan<double> shares, Span<double> hails)
    {
        Span<double> row = stackalloc double[Places];
        Span<double> some = stackalloc double[shares.Length];
        shares[1..].CopyTo(some[1..]);
        hails.Clear();
        foreach (var share in shares)
        {
            hails[0] += flows[0] * share;
        }

        for (var flow = 1; flow < flows.Length; flow++)
        {
            hails[0] += flows[flow] * shares[0];
            Lanes.Add(Of(flow, row), flows[flow], some);
        }

        for (var place = 0; place < Levels.Length; place++)
        {
            hails[Levels[place]] += row[place];
        }

        RateLevels.Blur(hails);
    }
}
