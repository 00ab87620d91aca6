using RideHailing.Core.Campus;
using RideHailing.Maps;

namespace RideHailing.Cli.Maps;

/// <summary>What <c>map check</c> and <c>map import</c> say of a campus. Its properties are the JSON keys.</summary>
internal sealed class MapSummary(CampusGraph campus, IReadOnlyList<string> warnings)
{
    public int Nodes => campus.Nodes.Count;

    public int Links => campus.Links.Count;

    public bool StronglyConnected => MapCheck.IsStronglyConnected(campus);

    public int DrivableLinks => campus.Links.Count(link => link.Drivable);

    public int WaitNodes => campus.Stops.Count;

    /// <summary>A map that lists no places has its named nodes.</summary>
    public IReadOnlyList<PlaceRow> Places =>
    [
        .. (campus.Places.Count > 0 ? campus.Places : PlaceSearch.NamedNodes(campus))
            .OrderBy(place => place.Name, StringComparer.OrdinalIgnoreCase)
            .Select(place => new PlaceRow(
                place.Name, place.Node, place.Kind.ToString().ToLowerInvariant(), place.WalkM, place.OtherNames)),
    ];

    public IReadOnlyList<string> Problems { get; } = MapCheck.Problems(campus);

    public IReadOnlyList<string> Warnings => warnings;

    public void Print()
    {
        var lengths = campus.Links.Select(link => link.LengthM).Order().ToList();
        string Span(Func<Node, double> axis) => $"{campus.Nodes.Min(axis):F1} to {campus.Nodes.Max(axis):F1} m";
        Terminal.PrintTable(["Map", ">"],
        [
            ["Nodes", $"{Nodes}"],
            ["  that shuttles can reach", $"{campus.NodeIds.Count(campus.IsServed)}"],
            ["  where they may wait", $"{WaitNodes}"],
            ["Directed links", $"{Links}"],
            ["  that shuttles may drive", $"{DrivableLinks}"],
            ["  that people may walk", $"{campus.Links.Count(link => link.Walkable)}"],
            ["Banned turns", $"{campus.Links.Sum(link => link.Spec.NoTurnTo.Count)}"],
            ["Places", $"{campus.Places.Count}"],
            [
                $"  over {Place.LongestWalkM} m on foot from their stop",
                $"{campus.Places.Count(place => place.WalkM > Place.LongestWalkM)}",
            ],
            ["Shortest, median, longest link", $"{lengths[0]:F1}, {lengths[Links / 2]:F1}, {lengths[^1]:F1} m"],
            ["x", Span(node => node.Position.X)],
            ["y", Span(node => node.Position.Y)],
            ["Strongly connected for shuttles", StronglyConnected ? "yes" : "no"],
        ]);
        Console.WriteLine(Problems.Count + warnings.Count == 0 ? "No problems found." : "Problems:");
        if (warnings.Count > 0)
        {
            Console.WriteLine($"- {warnings.Count} {(warnings.Count == 1 ? "warning" : "warnings")}, printed above.");
        }

        foreach (var problem in Problems)
        {
            Console.WriteLine($"- {problem}");
        }
    }

    internal sealed record PlaceRow(string Name, int Node, string Kind, double WalkM, IReadOnlyList<string> OtherNames);
}
