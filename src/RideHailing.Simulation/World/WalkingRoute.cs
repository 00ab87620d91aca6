using RideHailing.Core.Campus;
using RideHailing.Simulation.Scenarios;

namespace RideHailing.Simulation.World;

/// <summary>The shortest walk between two nodes, and the ride that would replace it.</summary>
internal sealed class WalkingRoute
{
    public WalkingRoute(CampusGraph campus, RouteGroup group, IReadOnlyList<Link> links)
    {
        Group = group;
        Links = links;
        Path = new Polyline(links.SelectMany(link => link.Path.Points));

        // A customer who starts indoors hails at the first stop on the way, and rides to the last.
        NodeId[] nodes = [links[0].From, .. links.Select(link => link.To)];
        var (first, last) = (Array.FindIndex(nodes, campus.IsStop), Array.FindLastIndex(nodes, campus.IsStop));
        if (first != last)
        {
            Ride = (nodes[first], nodes[last]);
            KerbM = links.Take(first).Sum(link => link.LengthM);
        }
    }

    public RouteGroup Group { get; }

    public IReadOnlyList<Link> Links { get; }

    public Polyline Path { get; }

    /// <summary>Null where the walk passes fewer than two stops, so that nobody on it hails.</summary>
    public (NodeId Kerb, NodeId Destination)? Ride { get; }

    /// <summary>How far along the walk a customer waits.</summary>
    public double KerbM { get; }
}
