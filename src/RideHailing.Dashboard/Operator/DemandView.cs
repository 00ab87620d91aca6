using RideHailing.Core.Campus;
using RideHailing.Core.Demand;

namespace RideHailing.Dashboard.Operator;

/// <summary>The beliefs that shade the map. A value is null where there is only the prior to go on.</summary>
/// <param name="HorizonS">How far ahead customers are forecast.</param>
/// <param name="Flow">By link: the mean rate of walkers, a minute.</param>
/// <param name="Sd">By link: its standard deviation.</param>
/// <param name="Customers">By node: how many are expected within the horizon.</param>
internal sealed record DemandView(double HorizonS, double?[] Flow, double?[] Sd, double?[] Customers)
{
    public static DemandView Of(CampusGraph campus, Beliefs beliefs, double horizonS)
    {
        var evidence = beliefs.Evidence;
        bool Watched(Link link) => evidence.WindowS[link.Id.Index] >= 1 || evidence.Riders[link.Id.Index] > 0;
        double?[] PerMinute(Func<GammaBelief, double> perSecond) =>
            [.. campus.Links.Select(link => Known(Watched(link), 60 * perSecond(beliefs.Link(link.Id))))];
        return new DemandView(
            horizonS,
            PerMinute(belief => belief.Mean),
            PerMinute(belief => Math.Sqrt(belief.Variance)),
            [
                .. campus.NodeIds.Select(node => Known(
                    campus.Outgoing(node).ToArray().Any(Watched), beliefs.ExpectedCustomers(node, horizonS))),
            ]);
    }

    private static double? Known(bool known, double value) => known ? Math.Round(value, 3) : null;
}
