using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;

namespace RideHailing.Core.Fleet;

/// <summary>
/// What all nodes of a fleet would hold alike if no message were lost or late. A live node has its own. Simulated
/// nodes on one thread may share one, and then need not hear each other's statuses or evidence.
/// </summary>
/// <param name="campus">The map.</param>
/// <param name="settings">The fleet's settings.</param>
/// <param name="nodes">How many share it.</param>
internal sealed class FleetKnowledge(CampusGraph campus, FleetSettings settings, int nodes = 1)
{
    // Each router that it stands in for would keep about 20 MB.
    private const int MostRouters = 8;

    // A shuttle that only finds its own way seldom asks for an old route again.
    private const double ShuttleRoom = 0.05;

    private Router? openRoutes;

    public bool IsShared => nodes > 1;

    public Ledger Ledger { get; } = new(campus, settings.Belief.HistoryDays);

    public Roster Roster { get; } = new(settings.Lease);

    public TurnCosts Turns { get; } = new(campus, settings.Vehicle);

    public Router Walks => field ??= ForOneShuttle(Router.ForWalkers(campus));

    /// <summary>Has a router keep few routes, unless it serves the whole fleet.</summary>
    public Router ForOneShuttle(Router router)
    {
        router.Room = IsShared ? router.Room : ShuttleRoom;
        return router;
    }

    /// <summary>Routes with nothing closed or avoided. Only those that are shared are kept here.</summary>
    public Router OpenRoutes()
    {
        var router = openRoutes ?? Router.ForShuttles(campus, turns: Turns);
        router.Room = Math.Min(nodes, MostRouters);
        openRoutes = IsShared ? router : null;
        return router;
    }
}
