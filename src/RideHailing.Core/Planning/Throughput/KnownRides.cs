using RideHailing.Core.Campus;
using RideHailing.Core.Demand.Hails;

namespace RideHailing.Core.Planning.Throughput;

/// <summary>Where the rides from the busiest stops end, and how long they take.</summary>
internal sealed class KnownRides(CampusGraph campus)
{
    // Each costs a search of the map. Rides from other stops are taken to be of the usual length.
    private const int MostOrigins = 64;

    private readonly List<Start> starts = [];
    private (object Trips, DriveCosts Drives, double DwellS)? foundFor;

    /// <summary>Each stop comes first for a shuttle that may leave it any way, and then for each way in.</summary>
    public List<Start> From(HailBeliefs beliefs, DriveCosts drives, double dwellS)
    {
        if (foundFor == (beliefs.Trips, drives, dwellS))
        {
            return starts;
        }

        foundFor = (beliefs.Trips, drives, dwellS);
        starts.Clear();
        var origins = beliefs.Trips.GroupBy(trip => trip.Key.From)
            .OrderByDescending(trips => beliefs.Stops[trips.Key.Index].Hails).Take(MostOrigins);
        foreach (var trips in origins)
        {
            var ways = drives.Router.MindsTurns ? campus.Incoming(trips.Key).ToArray() : [];
            foreach (var by in ways.Where(link => link.Drivable).Prepend(null))
            {
                var at = new Approach(trips.Key, by);
                var tree = drives.Router.From(at);
                End EndOf(NodeId to, double riders) =>
                    new(to, tree.ArrivalAt(to), drives.Discount(tree.CostTo(to) + dwellS), riders);
                starts.Add(new(at, [.. trips.Select(trip => EndOf(trip.Key.To, trip.Value))]));
            }
        }

        return starts;
    }

    /// <summary>A stop and the way that a shuttle faces there, with the ends of its rides.</summary>
    public sealed record Start(Approach At, End[] Ends);

    /// <summary>Where some riders get off, the link by which they come, and the discount for their ride.</summary>
    public readonly record struct End(NodeId Stop, Link? By, double Discount, double Riders);
}
