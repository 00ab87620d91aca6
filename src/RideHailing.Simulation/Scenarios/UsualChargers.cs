using RideHailing.Core.Campus;

namespace RideHailing.Simulation.Scenarios;

/// <summary>Gives a map that has no charger two at its depot, and a depot if it has none.</summary>
internal static class UsualChargers
{
    public const int Plugs = 2;

    private const int MostTried = 32;

    public static Scenario AddTo(Scenario scenario)
    {
        var campus = scenario.Campus;
        if (!scenario.Settings.HasBatteries || campus.Stops.Count == 0
            || campus.NodeIds.Any(node => campus[node].Chargers > 0 && campus.IsServed(node)))
        {
            return scenario;
        }

        var depots = campus.Depots.ToList();
        var site = campus[depots.Count > 0 ? depots[0] : Middle(campus)];
        var nodes = campus.Nodes.Select(node => node == site ? node with { IsDepot = true, Chargers = Plugs } : node);
        return scenario with
        {
            Campus = new CampusGraph(nodes, campus.Links.Select(link => link.Spec))
            {
                Places = campus.Places,
                Scenery = campus.Scenery,
                Credit = campus.Credit,
            },
            Invented = (Depot: depots.Count == 0, Chargers: true),
        };
    }

    /// <summary>Of the stops nearest the middle of the map, that from which the rest are soonest reached.</summary>
    private static NodeId Middle(CampusGraph campus)
    {
        var places = campus.Stops.Select(stop => campus[stop].Position).ToList();
        var middle = new Point(places.Average(place => place.X), places.Average(place => place.Y));
        var router = Router.ForShuttles(campus);
        return campus.Stops.OrderBy(stop => campus[stop].Position.DistanceTo(middle)).Take(MostTried)
            .MinBy(stop => campus.Stops.Sum(other => Math.Min(1e6, router.From(stop).CostTo(other))));
    }
}
