namespace RideHailing.Core.Campus;

/// <summary>What forbidden turns take away from the part of a campus that the fleet serves.</summary>
/// <param name="Traps">The links that a shuttle could enter, but from which it could never come back.</param>
/// <param name="LostStops">The stops that a shuttle cannot both reach and leave.</param>
internal sealed record TurnCoverage(IReadOnlyList<LinkId> Traps, IReadOnlyList<NodeId> LostStops)
{
    private const int MostNamed = 10;

    public static TurnCoverage Whole { get; } = new([], []);

    public static TurnCoverage Of(CampusGraph campus, TurnCosts turns)
    {
        var served = campus.Links.Where(link => link.Drivable && campus.IsServed(link.From) && campus.IsServed(link.To))
            .Select(link => link.Id.Index).ToHashSet();
        int[][] exits = [.. campus.Links.Select(link => campus.Outgoing(link.To).ToArray()
            .Where((exit, i) => served.Contains(exit.Id.Index) && double.IsFinite(turns.After(link)[i]))
            .Select(exit => exit.Id.Index).ToArray())];
        var entries = StrongComponents.Reverse(exits);

        // A ring road with no place to turn is two circuits, one each way, and either serves all of it.
        var circuits = StrongComponents.Of(served.Order(), exits).Where(links => links.Length > 1)
            .Select(links => (Links: links, Nodes: links.Select(link => campus.Links[link].To).ToHashSet())).ToList();
        var reached = circuits.Count > 0 ? circuits.MaxBy(circuit => circuit.Nodes.Count).Nodes : [];
        List<int> sound = [.. circuits.Where(each => each.Nodes.SetEquals(reached)).SelectMany(each => each.Links)];
        var traps = served.Except(sound).ToHashSet();
        for (var i = 0; i < sound.Count; i++)
        {
            sound.AddRange(entries[sound[i]].Where(traps.Remove));
        }

        return served.Count == 0
            ? Whole
            : new([.. traps.Select(link => new LinkId(link))], [.. campus.Stops.Except(reached)]);
    }

    /// <summary>A sentence for the operator, or null if nothing is lost.</summary>
    public string? Warning(CampusGraph campus) => LostStops.Count == 0
        ? null
        : $"{LostStops.Count} of {campus.Stops.Count} stops are not served, because a shuttle could not both reach "
            + $"and leave them by the turns that it may make: {Named(campus)}. Mark a turning_place near them, or "
            + "check the map's banned turns.";

    private string Named(CampusGraph campus) =>
        $"node {string.Join(", ", LostStops.Take(MostNamed).Select(stop => campus[stop].MapId))}"
        + (LostStops.Count > MostNamed ? " and more" : "");
}
