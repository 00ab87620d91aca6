using RideHailing.Core.Campus;
using RideHailing.Core.Demand;
using RideHailing.Core.Evidence;
using RideHailing.Core.Planning;
using RideHailing.Core.Sensing;

namespace RideHailing.Nodes.Replay;

/// <summary>What a replay learned, from all of its evidence and with nothing forgotten.</summary>
/// <param name="Campus">The map.</param>
/// <param name="Beliefs">The priors after that evidence.</param>
/// <param name="HorizonS">The time for which customers are forecast.</param>
/// <param name="Goals">What the coordinator sent and the recorded rides, in seconds from the first tracks.</param>
internal sealed record ReplayResult(
    CampusGraph Campus,
    Beliefs Beliefs,
    double HorizonS,
    IReadOnlyList<(double TimeS, string Shuttle, Goal Goal)> Goals)
{
    private const int MostStops = 5;

    /// <summary>The evidence itself, from which a store can be seeded.</summary>
    public IReadOnlyList<PageCells> Pages { get; init; } = [];

    /// <summary>What became of the people whom the trackers reported, summed over the recordings.</summary>
    public PeopleTally People { get; init; } = new();

    public UncountedTracks Uncounted { get; init; } = new();

    /// <summary>Every link, in the order of the campus.</summary>
    public IEnumerable<LinkFlow> Flows => Campus.Links.Select(link =>
    {
        var rate = Beliefs.Rate(link.Id);
        return new LinkFlow(
            link.Spec.From,
            link.Spec.To,
            (long)Math.Round(Beliefs.Evidence.Walkers[link.Id.Index]),
            Math.Round(Beliefs.Evidence.WindowS[link.Id.Index], 1),
            PerMinute(rate.Mean),
            PerMinute(rate.Low),
            PerMinute(rate.High));
    });

    /// <summary>Of the stops that walkers were seen to leave, the few with the most customers expected.</summary>
    public IEnumerable<NodeId> BestStops => Campus.Stops
        .Where(stop => Campus.Outgoing(stop).ToArray().Any(link => Beliefs.Evidence.Walkers[link.Id.Index] > 0))
        .OrderByDescending(ExpectedCustomers)
        .Take(MostStops);

    public double WalkersPerMin(NodeId node) =>
        PerMinute(Campus.Outgoing(node).ToArray().Sum(link => Beliefs.Rate(link.Id).Mean));

    public double ExpectedCustomers(NodeId node) => Beliefs.ExpectedCustomers(node, HorizonS);

    private static double PerMinute(double perSecond) => Math.Round(60 * perSecond, 6);
}
