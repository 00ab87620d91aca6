using RideHailing.Nodes.Live;

namespace RideHailing.Dashboard.Driver;

/// <summary>A node that a rider can be taken to.</summary>
/// <param name="Id">Its map id.</param>
/// <param name="DriveS">How long the direct drive is.</param>
internal sealed record Destination(int Id, double DriveS)
{
    /// <summary>
    /// Riders' favourites come first, then the stops of places, then other nodes with a name, then the nearest. Call
    /// it on the node's thread.
    /// </summary>
    public static Destination[] All(ShuttleNode shuttle)
    {
        var (campus, now) = (shuttle.Fleet.Campus, shuttle.Node.Clock.Now);

        // The status says where its last stop is, and a new ride starts here.
        var plan = shuttle.Agent.Calls.Plan(shuttle.Agent.Status.Sequence, now);
        if (plan.From is not { } start || shuttle.Agent.Pose is not { } pose)
        {
            return [];
        }

        var routes = shuttle.Fleet.RouterAt(now).From(start);
        var trips = shuttle.Fleet.BeliefsAt(now).Evidence.Trips.ToLookup(trip => trip.Key.To, trip => trip.Value);
        var nearM = shuttle.Fleet.Settings.Shuttle.HailRangeM / 2;
        var serving = campus.Places.Select(place => place.Node).ToHashSet();
        return
        [
            .. campus.NodeIds.Where(node => campus.IsServed(node) && routes.Reaches(node))
                .Where(node => campus[node].Position.DistanceTo(pose.Position) > nearM)
                .OrderByDescending(node => trips[node].Sum())
                .ThenByDescending(node => serving.Contains(campus[node].MapId))
                .ThenBy(node => campus[node].Name is null)
                .ThenBy(routes.CostTo)
                .Select(node => new Destination(
                    campus[node].MapId, Math.Round(plan.StartsIn.Seconds + (plan.Rules.Pace * routes.DriveSTo(node))))),
        ];
    }
}
