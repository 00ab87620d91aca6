using RideHailing.Core.Campus;
using RideHailing.Core.Planning;

namespace RideHailing.Core.Fleet.Driving;

/// <summary>The first place at which a shuttle can choose its way.</summary>
/// <param name="Node">The node.</param>
/// <param name="Links">Those that it must drive to get there; none if it is there and may leave by any link.</param>
internal sealed record RouteStart(NodeId Node, IReadOnlyList<Link> Links)
{
    public Approach Approach => new(Node, Links.Count > 0 ? Links[^1] : null);

    /// <summary>How long a vehicle here on the first link takes to reach the node, at the speed limits.</summary>
    public double DriveS(Point position)
    {
        var driveS = 0.0;
        for (var i = 0; i < Links.Count; i++)
        {
            driveS += Links[i].DriveS;
        }

        return Links.Count == 0 ? 0 : driveS - (Links[0].Path.Project(position).AlongM / Links[0].Spec.SpeedMps);
    }

    /// <summary>
    /// The links from the shuttle to the end of a goal, or null if there is no way. A route is joined at this node if
    /// it passes here, and else at its start. A vehicle with a heading that would have to turn round or go round the
    /// block for that heads straight for its end.
    /// </summary>
    public List<Link>? To(Goal goal, Router router, bool hasHeading)
    {
        var stages = goal.Kind == GoalKind.Route
            ? goal.Nodes.Skip(Math.Max(0, goal.Nodes.ToList().IndexOf(Node))).ToList()
            : [goal.End];
        var links = Through(stages, router);
        var asPlanned = links is not null
            && links.Skip(Links.Count).Select(link => link.To).SequenceEqual(stages.Skip(1));
        return hasHeading && stages.Count > 1 && !asPlanned ? Through([goal.End], router) : links;
    }

    /// <summary>The links from the shuttle through some nodes in turn, or null if there is no way.</summary>
    public List<Link>? Through(List<NodeId> stages, Router router)
    {
        List<Link> links = [.. Links];
        foreach (var stage in stages)
        {
            if (router.LinksBetween(links.Count > 0 ? Approach.After(links[^1]) : Approach, stage) is not { } route)
            {
                return null;
            }

            links.AddRange(route);
        }

        return links;
    }
}
