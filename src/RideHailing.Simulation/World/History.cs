using RideHailing.Core;
using RideHailing.Core.Evidence;
using RideHailing.Nodes.Trips;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.World;

/// <summary>What the days before a run show.</summary>
/// <param name="Customers">By node index, those who set out from it.</param>
/// <param name="Pages">The same as evidence, with which every node of the fleet starts.</param>
internal sealed record History(double[] Customers, IReadOnlyList<PageCells> Pages)
{
    /// <summary>A log gives its own earlier days. For counts and routes, earlier days are drawn.</summary>
    public static History Of(Scenario scenario, IReadOnlyList<RouteStream> streams, Seed seed)
    {
        var customers = new double[scenario.Campus.Nodes.Count];
        if (scenario.HistoryDays == 0)
        {
            return new History(customers, []);
        }

        var span = scenario.HistorySpan;
        var known = scenario.Trips?.Known(span, scenario.Settings.Fleet.Service)
            ?? scenario.Settings.Fleet.Service.OpenWithin(span);
        var trips = (scenario.Trips?.Draw(span, seed.For("earlier trips")) ?? [])
            .Concat(streams.SelectMany((stream, i) => Hails(stream, span, scenario, seed.For("earlier people", i))))
            .Where(trip => trip.IsServable && known.Contains(trip.TimeS)).ToList();
        foreach (var trip in trips)
        {
            customers[trip.From!.Value.Index]++;
        }

        return new History(customers, TripEvidence.Of(scenario.Campus, trips, known));
    }

    private static IEnumerable<Trip> Hails(RouteStream stream, Interval span, Scenario scenario, Random random) =>
        stream.Route.Ride is var (kerb, destination) && stream.Group.CustomerShare > 0
            ? stream.Draw(span, scenario.Settings, random).Where(one => one.Hails)
                .Select(one => new Trip(one.Walker.HailS, kerb, destination))
            : [];
}
