using RideHailing.Core.Campus;

namespace RideHailing.Simulation.World;

/// <summary>The shortest walk between two nodes, and the ride that would replace it.</summary>
internal sealed class WalkingRoute
{
    private readonly CampusGraph campus;
    private readonly IReadOnlyList<Link>? links;
    private readonly Polyline? path;
    private readonly Router? walks;

    public WalkingRoute(CampusGraph campus, IReadOnlyList<Link> links)
    {
        this.campus = campus;
        this.links = links;
        path = new Polyline(links.SelectMany(link => link.Path.Points));

        // A customer who starts indoors hails at the first stop on the way, and rides to the last.
        NodeId[] nodes = [links[0].From, .. links.Select(link => link.To)];
        var (first, last) = (Array.FindIndex(nodes, campus.IsStop), Array.FindLastIndex(nodes, campus.IsStop));
        if (first != last)
        {
            Ride = (nodes[first], nodes[last]);
            KerbM = links.Take(first).Sum(link => link.LengthM);
        }
    }

    /// <summary>A walk between two stops that is worked out at each use, since a log may have a million.</summary>
    public WalkingRoute(CampusGraph campus, Router walks, NodeId kerb, NodeId destination)
    {
        this.campus = campus;
        this.walks = walks;
        Ride = (kerb, destination);
    }

    /// <summary>Empty where no footway joins two stops. People then walk straight across.</summary>
    public IReadOnlyList<Link> Links => links ?? walks!.From(Ride!.Value.Kerb).LinksTo(Ride.Value.Destination);

    /// <summary>Null where the walk passes fewer than two stops, so that nobody on it can be served.</summary>
    public (NodeId Kerb, NodeId Destination)? Ride { get; }

    /// <summary>How far along the walk a customer waits.</summary>
    public double KerbM { get; }

    /// <summary>The way for one person. It shares the map's geometry, so a crowd of them takes little room.</summary>
    public Way Start() => new(
        path is not null ? [path]
        : Links is { Count: > 0 } walked ? [.. walked.Select(link => link.Path)]
        : [new Polyline([campus[Ride!.Value.Kerb].Position, campus[Ride.Value.Destination].Position])]);
}
