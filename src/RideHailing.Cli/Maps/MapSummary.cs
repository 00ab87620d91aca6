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
            ["Shortest, median, longest link", $"{lengths[0]:F1}, {lengths[Links / 2]:F1}, {lengths[^1]:F1} m"],
            ["x", Span(node => node.Position.X)],
            ["y", Span(node => node.Position.Y)],
            ["Strongly connected for shuttles", StronglyConnected ? "yes" : "no"],
        ]);
        Console.WriteLine(Problems.Count == 0 ? "No problems found." : "Problems:");
        foreach (var problem in Problems)
        {
            Console.WriteLine($"- {problem}");
        }
    }
}
