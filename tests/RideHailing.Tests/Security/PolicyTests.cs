using RideHailing.Dashboard.Operator;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Navigation;
using RideHailing.Ros.Node;
using RideHailing.Tests.Nodes.Live;
using static RideHailing.Ros.Transport.InMemory.InMemoryNetwork;

namespace RideHailing.Tests.Security;

internal sealed class PolicyTests
{
    [TestCase("east")]
    [TestCase("west")]
    public void A_shuttle_is_allowed_what_it_opens_in_any_mode_and_no_more(string name)
    {
        using var fleet = new StreetFleet();
        _ = new Street(fleet.Graph.Probe, name, 0);
        var others = fleet.Graph.Network.Ports();
        foreach (var mode in Enum.GetValues<NavigationMode>())
        {
            var plain = new NodeName("shuttle", name);
            var remapped = new NodeName("shuttle", name, [new("/tf", "tf"), new("/tf_static", "tf_static")]);
            var node = fleet.Graph.Add(mode == NavigationMode.Nav2 ? remapped : plain, useSimTime: true);
            _ = new ShuttleNode(node, Street.Campus, new() { Navigation = new() { Mode = mode } });
        }

        AssertExact($"/{name}", fleet.Graph.Network.Ports().Except(others));
    }

    [TestCase("coordinator")]
    [TestCase("standby")]
    public void A_coordinator_is_allowed_what_it_opens_and_no_more(string name)
    {
        using var fleet = new StreetFleet();
        fleet.AddShuttle("east", x: 0);
        var others = fleet.Graph.Network.Ports();
        var coordinator = fleet.AddCoordinator(name);

        fleet.Run(3);
        var reports = new ShuttleReports(coordinator.Node, coordinator.Fleet.Roster);
        reports.KeepListening();
        _ = new ServiceSwitch(coordinator.Node, coordinator.Fleet.Roster, reports).Set("east", inService: true);

        AssertExact($"/{name}", fleet.Graph.Network.Ports().Except(others));
    }

    private static void AssertExact(string enclave, IEnumerable<Port> ports)
    {
        var rules = Policy.RulesOf(enclave);
        var uses = ports.SelectMany(port => Policy.Grants(VerbOf(port.Role), port.Name)).Distinct().ToList();
        Assert.That(uses.Where(use => !rules.Any(rule => rule.Allows(use))), Is.Empty, "The policy lacks these.");
        Assert.That(rules.Where(rule => !uses.Any(rule.Allows)).Select(rule => rule.Text), Is.Empty, "Unused rules.");
    }

    private static string VerbOf(Role role) => role switch
    {
        Role.Publisher => "publish",
        Role.Subscription => "subscribe",
        Role.Client => "request",
        _ => "reply",
    };
}
