using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Rides;

namespace RideHailing.Core.Fleet;

/// <summary>Whom and what a closure would cut off that is not cut off already.</summary>
/// <param name="Rides">Those whose shuttles could not reach one of their stops.</param>
/// <param name="Shuttles">Those that could not get back to where the fleet works.</param>
/// <param name="Nodes">Those that shuttles could no longer both reach and leave.</param>
internal sealed record Stranding(
    IReadOnlyList<(string Shuttle, Ride Ride)> Rides, IReadOnlyList<string> Shuttles, IReadOnlyList<NodeId> Nodes)
{
    public static Stranding Of(IEnumerable<LinkId> closing, FleetState fleet, PlanBoard plans, RosTime now)
    {
        var campus = fleet.Campus;
        var before = Router.ForShuttles(campus, fleet.Closures.Links, turns: fleet.Turns);
        var after = Router.ForShuttles(campus, fleet.Closures.Links.Union(closing).ToList(), turns: fleet.Turns);
        var (wholeBefore, wholeAfter) = (Joined(campus, before), Joined(campus, after));
        var (rides, shuttles) = (new List<(string, Ride)>(), new List<string>());
        foreach (var entry in fleet.Roster.Entries.Where(entry => !fleet.Roster.IsStale(entry, now)))
        {
            var name = entry.Status.Sender.Name;
            var carrier = plans.Of(name, now);
            if ((carrier?.Outlook?.From.Node ?? entry.Status.Goal?.Nodes[0] ?? entry.Status.ReadyAt) is not { } at)
            {
                continue;
            }

            bool Loses(NodeId node) => before.From(at).Reaches(node) && !after.From(at).Reaches(node);
            rides.AddRange((carrier?.Itinerary.Rides ?? [])
                .Where(ride => Loses(ride.To) || (ride is { State: RideState.Assigned, From: { } from }
                    && (Loses(from) || !after.From(from).Reaches(ride.To))))
                .Select(ride => (name, ride)));
            if (wholeBefore.Any(before.From(at).Reaches) && !wholeAfter.Any(after.From(at).Reaches))
            {
                shuttles.Add(name);
            }
        }

        return new Stranding(rides, shuttles, [.. wholeBefore.Except(wholeAfter)]);
    }

    /// <summary>The largest group of nodes that can be driven between both ways.</summary>
    private static NodeId[] Joined(CampusGraph campus, Router router)
    {
        int[][] exits =
        [
            .. campus.NodeIds.Select(node =>
                campus.Outgoing(node).ToArray().Where(router.Allows).Select(link => link.To.Index).ToArray()),
        ];
        var groups = StrongComponents.Of(campus.NodeIds.Where(campus.IsServed).Select(node => node.Index), exits);
        return Array.ConvertAll(groups.MaxBy(group => group.Length) ?? [], index => new NodeId(index));
    }
}
