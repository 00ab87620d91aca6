using RideHailing.Core.Campus;

namespace RideHailing.Nodes.Trips;

/// <summary>The stop that somebody would walk to, if one is near enough.</summary>
internal sealed class StopFinder
{
    private readonly CampusGraph campus;
    private readonly double maxWalkM;
    private readonly Router walks;
    private readonly Dictionary<NodeId, (NodeId Stop, double WalkM)> nearest = [];

    // From west to east.
    private readonly NodeId[] stops;
    private readonly double[] xs;

    /// <summary>Leaves out the stops that the vehicle's turns keep it from.</summary>
    public StopFinder(CampusGraph campus, VehicleSettings vehicle, double maxWalkM)
    {
        this.campus = campus;
        this.maxWalkM = maxWalkM;
        walks = Router.ForWalkers(campus);
        var lost = new TurnCosts(campus, vehicle).Coverage.LostStops;
        stops = [.. campus.Stops.Except(lost).OrderBy(stop => campus[stop].Position.X)];
        xs = Array.ConvertAll(stops, stop => campus[stop].Position.X);
    }

    /// <summary>In a straight line, since nothing says how a position is joined to the map's links.</summary>
    public NodeId? Near(Point position)
    {
        var (best, bestM) = (default(NodeId?), maxWalkM);
        var found = Array.BinarySearch(xs, position.X);
        var middle = found >= 0 ? found : ~found;
        foreach (var step in (ReadOnlySpan<int>)[1, -1])
        {
            var i = step > 0 ? middle : middle - 1;
            for (; (uint)i < xs.Length && Math.Abs(xs[i] - position.X) <= bestM; i += step)
            {
                if (position.DistanceTo(campus[stops[i]].Position) is var distanceM && distanceM <= bestM)
                {
                    best = stops[i];
                    bestM = distanceM;
                }
            }
        }

        return best;
    }

    /// <summary>Along the links, for somebody who has already walked some way to the node.</summary>
    public NodeId? Near(NodeId node, double walkedM = 0)
    {
        if (!nearest.TryGetValue(node, out var walk))
        {
            var tree = walks.From(node);
            nearest[node] = walk = stops.Select(stop => (stop, WalkM: tree.CostTo(stop)))
                .DefaultIfEmpty((node, WalkM: double.PositiveInfinity)).MinBy(each => each.WalkM);
        }

        return walkedM + walk.WalkM <= maxWalkM ? walk.Stop : null;
    }
}
