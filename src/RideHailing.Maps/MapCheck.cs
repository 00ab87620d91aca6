using RideHailing.Core.Campus;

namespace RideHailing.Maps;

/// <summary>Finds what would keep a fleet from working well on a campus that is otherwise sound.</summary>
internal static class MapCheck
{
    private const double ShortLinkM = 2;
    private const double LongLinkM = 1000;
    private const double FastMps = 20;

    /// <summary>Whether a shuttle can get from any node on a drivable link to any other.</summary>
    public static bool IsStronglyConnected(CampusGraph campus) => campus.DrivableComponents.Count == 1;

    /// <summary>Each problem with its mend, the gravest first.</summary>
    public static IReadOnlyList<string> Problems(CampusGraph campus)
    {
        var problems = new List<string>();
        void Report(IEnumerable<string> culprits, string problem, string mend)
        {
            if (culprits.ToList() is [_, ..] found)
            {
                var more = found.Count > 8 ? $" and {found.Count - 8} more" : "";
                problems.Add($"{problem}: {string.Join(", ", found.Take(8))}{more}. {mend}.");
            }
        }

        void Nodes(Func<NodeId, bool> isCulprit, string problem, string mend) =>
            Report(campus.NodeIds.Where(isCulprit).Select(node => $"{campus[node].MapId}"), problem, mend);
        void Links(Func<Link, bool> isCulprit, string problem, string mend) =>
            Report(campus.Links.Where(isCulprit).Select(link => $"{link.Spec.From} to {link.Spec.To}"), problem, mend);

        if (campus.DrivableComponents.Count == 0)
        {
            return ["Shuttles may drive no link. Remove \"access\": \"walkers\" from those that they may."];
        }

        if (campus.Stops.Count == 0)
        {
            problems.Add("Shuttles may wait at no node that they can reach. Set \"may_wait\": true on some.");
        }

        var driven = campus.DrivableComponents.SelectMany(component => component).ToHashSet();
        var reached = Spread(campus, link => link.Drivable, forwards: true, backwards: false);
        var leading = Spread(campus, link => link.Drivable, forwards: false, backwards: true);
        var joined = Spread(campus, _ => true, forwards: true, backwards: true);
        Nodes(
            node => reached.Contains(node) && !leading.Contains(node),
            "Nodes that a shuttle can drive to but never come back from",
            "Each link goes one way, so add the link back");
        Nodes(
            node => leading.Contains(node) && !reached.Contains(node),
            "Nodes that a shuttle can leave but never reach",
            "Each link goes one way, so add a link toward them");
        Nodes(
            node => driven.Contains(node) && !reached.Contains(node) && !leading.Contains(node),
            "Nodes on roads that are cut off from where the fleet works",
            "Join them with a link each way, or mark their links \"access\": \"walkers\"");
        Nodes(
            node => !driven.Contains(node) && !joined.Contains(node),
            "Nodes that no link joins to where the fleet works",
            "Add a link, or remove them");
        Nodes(
            new TurnCosts(campus, new VehicleSettings()).Coverage.LostStops.ToHashSet().Contains,
            "Stops that banned turns keep a shuttle from reaching or leaving",
            "Check \"no_turn_to\" on the links near them");

        var crowded = campus.Nodes.CountBy(node => node.Position).Where(each => each.Value > 1).ToDictionary();
        Nodes(node => crowded.ContainsKey(campus[node].Position), "Nodes on top of another", "Keep one of each");
        Links(
            link => link.Walkable && campus.FindLink(link.To, link.From) is not { Walkable: true },
            "Links with no link back for walkers, so people who go the other way are not counted",
            "Add one, with \"access\": \"walkers\" on a one-way street");
        Links(
            link => link.LengthM < ShortLinkM,
            $"Links under {ShortLinkM} m, too short to see someone walk along",
            "Merge their ends");
        Links(
            link => link.LengthM > LongLinkM,
            $"Links over {LongLinkM} m, with nowhere to stop on the way",
            "Add nodes along them, and check that positions are in metres");
        Links(
            link => link.Drivable && link.Spec.SpeedMps > FastMps,
            $"Links faster than {FastMps} m/s",
            "Give \"abs_speed_limit\" in metres a second, not km/h or mph");
        var farPlaces = campus.Places.Where(place => place.WalkM > Place.LongestWalkM).ToList();
        Report(
            4 * farPlaces.Count > campus.Places.Count ? farPlaces.Select(place => Spelling.Excerpt(place.Name)) : [],
            $"Much of the campus is out of reach, with places over {Place.LongestWalkM} m on foot from their stop",
            "Add stops, or open roads near them");
        Report(
            campus.Places.Where(place => !campus.IsServed(campus.FindNode(place.Node)!.Value))
                .Select(place => Spelling.Excerpt(place.Name)),
            "Places at a node that shuttles cannot reach",
            "Give each another \"node\"");
        return problems;
    }

    /// <summary>The nodes that some links join to the main drivable component.</summary>
    private static HashSet<NodeId> Spread(CampusGraph campus, Func<Link, bool> usable, bool forwards, bool backwards)
    {
        var seen = campus.DrivableComponents[0].ToHashSet();
        var open = new Stack<NodeId>(seen);
        while (open.TryPop(out var node))
        {
            Link[] links = [.. forwards ? campus.Outgoing(node) : [], .. backwards ? campus.Incoming(node) : []];
            foreach (var next in links.Where(usable).Select(link => link.From == node ? link.To : link.From))
            {
                if (seen.Add(next))
                {
                    open.Push(next);
                }
            }
        }

        return seen;
    }
}
