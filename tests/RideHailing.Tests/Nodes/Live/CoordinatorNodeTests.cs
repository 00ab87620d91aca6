using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using static RideHailing.Tests.Nodes.Live.StreetFleet;

namespace RideHailing.Tests.Nodes.Live;

internal sealed class CoordinatorNodeTests
{
    private StreetFleet fleet;
    private CoordinatorNode coordinator;
    private ShuttleNode shuttle;

    [SetUp]
    public void Start()
    {
        fleet = new StreetFleet();
        coordinator = fleet.AddCoordinator();
        (shuttle, _) = fleet.AddShuttle("a", x: 0);
        fleet.RunUntil(() => coordinator.Coordinator.Leading);
    }

    [TearDown]
    public void Stop() => fleet.Dispose();

    [Test]
    public void A_closed_link_reaches_the_shuttles_and_can_be_opened_again()
    {
        Assert.That(Close(new(20, 40, true, false)).Message, Is.EqualTo("The map has no link from 20 to 40."));

        Assert.That(Close(new(30, 40, Closed: true, BothWays: true)).Success);
        fleet.RunUntil(() => shuttle.Fleet.Closures.Links.Count == 2);
        Assert.That(shuttle.Hail(40).Message, Does.Contain("No open route"));

        Assert.That(Close(new(30, 40, Closed: false, BothWays: false)).Success);
        fleet.RunUntil(() => shuttle.Fleet.Closures.Links.Count == 1);
        Assert.That(shuttle.Hail(40).Success);
    }

    [Test]
    public void A_standby_refuses_commands_and_leads_when_the_leader_goes()
    {
        var standby = fleet.AddCoordinator("standby");
        fleet.Run(10);
        Assert.That(standby.SetLinkClosed(new(10, 20, true, true)).Message, Does.Contain("standby"));

        fleet.Graph.Remove(coordinator.Node);
        fleet.Run(5);

        Assert.That(shuttle.Fleet.Authority.Source, Is.EqualTo(standby.Fleet.Self.Source));
    }

    [Test]
    public void A_shuttle_on_another_map_is_refused_by_name()
    {
        var other = new CampusGraph([new(1, new(0, 0)), new(2, new(50, 0))], [new(1, 2), new(2, 1)]);
        var (_, street) = fleet.AddShuttle("lost", x: 0, other);

        fleet.Run(10);

        Assert.That(Diagnostic(coordinator.Diagnostics, "peers").Message, Does.Contain("ignored: lost"));
        Assert.That(street.Goals, Is.Empty);
        Assert.That(coordinator.Node.Dropped, Is.Empty);
    }

    [Test]
    public void A_shuttle_that_goes_is_shown_as_stale()
    {
        var markers = fleet.Graph.Listen<MarkerArray>("/fleet/markers");
        fleet.RunUntil(() => shuttle.Agent.Status.Activity is Activity.Exploring or Activity.ToPost);
        fleet.Run(2);
        Assert.That(
            markers[^1].Markers.Select(marker => marker.Ns).Distinct(),
            Is.SupersetOf(new[] { "graph", "flow", "customers", "shuttles", "goals" }));
        Assert.That(markers[^1].Markers.Select(marker => (marker.Ns, marker.Id)), Is.Unique);

        fleet.Graph.Remove(shuttle.Node);
        fleet.Run(10);

        Assert.That(Diagnostic(coordinator.Diagnostics, "peers").Message, Does.EndWith("fleet.lease_s: a."));
        Assert.That(markers[^1].Markers.Select(marker => marker.Text), Does.Contain("a:Stale"));
    }

    private SetLinkClosedResponse Close(SetLinkClosedRequest request) =>
        fleet.Graph.Call<SetLinkClosedRequest, SetLinkClosedResponse>("/coordinator/set_link_closed", request);
}
