using RideHailing.Nodes.Live;
using RideHailing.Nodes.Navigation;
using RideHailing.Nodes.Settings;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport.InMemory;
using static RideHailing.Ros.Transport.InMemory.InMemoryNetwork;

namespace RideHailing.Tests.Nodes.Live;

/// <summary>Holds docs/interfaces.md and config/fleet.yaml to what the nodes do.</summary>
internal sealed class InterfaceDocTests
{
    private static readonly string Page = Repository.PathOf("docs/interfaces.md");

    [Test]
    public void The_shuttles_topics_and_services_are_as_documented()
    {
        using var fleet = new StreetFleet();
        _ = new Street(fleet.Graph.Probe, "a", 0);
        var others = fleet.Graph.Network.Ports();
        var node = fleet.Graph.Add(new("shuttle", "a"), useSimTime: true);
        _ = new ShuttleNode(node, Street.Campus, new() { Navigation = new() { Mode = NavigationMode.GoalPose } });

        Assert.That(Opened(fleet.Graph.Network, others), Is.EquivalentTo(Documented("Shuttle", node.Name)));
    }

    [Test]
    public void The_coordinators_topics_and_services_are_as_documented()
    {
        using var fleet = new StreetFleet();
        fleet.AddShuttle("SHUTTLE", x: 0);
        var others = fleet.Graph.Network.Ports();
        var node = fleet.AddCoordinator().Node;

        fleet.Run(3);

        Assert.That(Opened(fleet.Graph.Network, others), Is.EquivalentTo(Documented("Coordinator", node.Name)));
    }

    [Test]
    public void The_parameters_are_as_documented()
    {
        var shuttle = new SettingsBinder<ShuttleNodeSettings>(new());
        var coordinator = new SettingsBinder<CoordinatorNodeSettings>(new());
        string NodeOf(string name) =>
            shuttle.Find(name) is null ? "coordinator" : coordinator.Find(name) is null ? "shuttle" : "both";
        var rows = shuttle.Descriptors.Concat(coordinator.Descriptors).DistinctBy(each => each.Name)
            .OrderBy(each => each.Name, StringComparer.Ordinal)
            .Select(each => $"| `{each.Name}` | {NodeOf(each.Name)} | {each.Default} | {each.Allowed} "
                + $"| {(each.Live ? "yes" : "")} | {each.Description} |").ToList();
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
        {
            File.WriteAllLines(Page, [.. File.ReadAllLines(Page).SkipLast(Rows("Parameters").Count()), .. rows]);
        }

        Assert.That(Rows("Parameters"), Is.EqualTo(rows), "Run this test with UPDATE_DOCS=1 to rewrite the table.");
    }

    [Test]
    public void The_sample_parameter_file_holds_only_real_settings_at_their_defaults()
    {
        var arguments = SettingsLoader.ParseArguments(["--params-file", Repository.PathOf("config/fleet.yaml")]);
        var binder = new SettingsBinder<ShuttleNodeSettings>(new());
        var given = arguments.Parameters("/east/shuttle");

        var settings = binder.Apply(new(), given);

        Assert.That(given, Is.Not.Empty);
        Assert.That(
            given.Select(each => $"{binder.Read(settings, each.Name)}"),
            Is.EqualTo(given.Select(each => $"{binder.Find(each.Name)!.Default}")));
    }

    private static IEnumerable<string> Rows(string heading) => File.ReadAllLines(Page)
        .SkipWhile(line => line != $"## {heading}").Skip(1).TakeWhile(line => line is not ['#', '#', ..])
        .Where(line => line is ['|', ' ', '`', ..]);

    private static IEnumerable<string> Documented(string heading, NodeName node) =>
        Rows(heading).Concat(Rows("Both"))
            .Select(row => row.Replace("`", "", StringComparison.Ordinal).Split('|', StringSplitOptions.TrimEntries))
            .Select(cells => $"{node.Resolve(cells[1])} {cells[2]} {cells[3]} {cells[4]}");

    private static IEnumerable<string> Opened(InMemoryNetwork network, Port[] others) =>
        network.Ports().Except(others).Select(port =>
        {
            var qos = port.Qos.Latched ? "latched" : port.Qos.Reliable ? "reliable" : "best effort";
            return port.Role switch
            {
                Role.Publisher => $"{port.Name} publishes {port.Type} {qos}",
                Role.Subscription => $"{port.Name} subscribes {port.Type} {qos}",
                _ => $"{port.Name} {(port.Role == Role.Server ? "serves" : "calls")} {port.Type} ",
            };
        });
}
