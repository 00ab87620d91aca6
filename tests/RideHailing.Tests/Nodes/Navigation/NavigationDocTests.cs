using RideHailing.Nodes.Live;
using RideHailing.Nodes.Navigation;
using static RideHailing.Ros.Transport.InMemory.InMemoryNetwork;

namespace RideHailing.Tests.Nodes.Navigation;

internal sealed class NavigationDocTests
{
    [TestCase(NavigationMode.Nav2, "nav2")]
    [TestCase(NavigationMode.GoalPose, "goal-pose")]
    [TestCase(NavigationMode.Advisory, "advisory")]
    public void Each_modes_topics_and_actions_are_as_documented(NavigationMode mode, string spelling)
    {
        using var graph = new TestGraph();
        var before = graph.Network.Ports();

        new NavigationSettings { Mode = mode }.CreateNavigator(graph.Probe, new TestShuttle().Campus, "map", "");

        var rows = graph.Network.Ports().Except(before)
            .Where(each => each.Role == Role.Publisher || each.Name.Contains("/send_goal"))
            .Select(each => $"| `{spelling}` | `{each.Name.Split('/')[1]}` | "
                + $"{(each.Role == Role.Publisher ? "publishes" : "calls")} | "
                + $"`{each.Type.Replace("_SendGoal", "")}` |");
        var documented = File.ReadLines(Repository.PathOf("docs/shuttle.md"))
            .Where(line => line.StartsWith($"| `{spelling}` |", StringComparison.Ordinal));
        Assert.That(documented, Is.Not.Empty.And.EquivalentTo(rows));
    }
}
