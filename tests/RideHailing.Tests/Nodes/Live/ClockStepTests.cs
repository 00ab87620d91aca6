using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Navigation;
using RideHailing.Ros.Node;

namespace RideHailing.Tests.Nodes.Live;

/// <summary>A shuttle on the wall clock, which is set while it works. Its vehicle's stamps follow that clock.</summary>
internal sealed class ClockStepTests
{
    [Test]
    public void Setting_the_clock_changes_no_pause_ends_no_lease_and_stops_no_ride(
        [Values(-3600, -5, 5, 3600)] double stepS)
    {
        using var graph = new TestGraph();
        var street = new Street(graph.Probe, "east", x: 0);
        var settings = new ShuttleNodeSettings { Navigation = new() { Mode = NavigationMode.GoalPose } };
        var node = graph.Add(new NodeName("shuttle", "east", [new("/tf", "tf")]));
        var shuttle = new ShuttleNode(node, Street.Campus, settings);
        var coordinator = new CoordinatorNode(graph.Add(new NodeName("coordinator")), Street.Campus, new());
        void Step() => street.Step(graph.Probe.Clock.Now.Seconds);
        street.Parked = true;
        graph.Run(8, Step);
        Assert.That(shuttle.Hail(40).Success);
        var hailedAt = node.Clock.Steady;

        graph.Run(3, Step);
        graph.WallStep = TimeSpan.FromSeconds(street.SkewS = stepS);
        graph.RunUntil(() => shuttle.Agent.Status.Activity == Activity.Riding, () =>
        {
            var roster = coordinator.Fleet.Roster;
            Assert.That(roster.IsStale(roster.Entries[0], coordinator.Node.Clock.Now), Is.False);
            Assert.That(shuttle.Agent.Status.SelfDispatching, Is.False);
            Step();
        });

        Assert.That((node.Clock.Steady - hailedAt).Seconds, Is.EqualTo(10).Within(0.3));
        street.Parked = false;
        var seen = shuttle.Agent.Observer.Walkers;
        graph.Run(30, Step);
        Assert.That(street.X, Is.EqualTo(120).Within(4));
        Assert.That(shuttle.Agent.Observer.Walkers, Is.GreaterThan(seen));
        Assert.That(node.Clock.Stamp.Seconds - node.Clock.Now.Seconds, Is.EqualTo(stepS).Within(0.01));
    }
}
