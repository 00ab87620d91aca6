using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Compatibility;

/// <summary>A fleet is upgraded one node at a time, so processes of 0.1.0 and of today must work together.</summary>
internal sealed class MixedFleetTests
{
    [TestCase(false, TestName = "A_released_shuttle_works_under_a_current_coordinator")]
    [TestCase(true, TestName = "A_current_shuttle_works_under_a_released_coordinator")]
    public void A_shuttle_works_under_a_coordinator_of_another_release(bool coordinatorIsReleased)
    {
        if (CycloneLibrary.Problem is not null || CycloneLibrary.Release != CycloneRelease.V0Dot10)
        {
            Assert.Ignore("Release 0.1.0 runs only on Cyclone DDS 0.10, which is not the one in use.");
        }

        var released = Release.BuildFirst();
        var leaders = coordinatorIsReleased ? released : Release.Current;
        var others = coordinatorIsReleased ? Release.Current : released;
        using var fleet = new ProcessFleet(startS: 1000);
        fleet.AddCoordinator(leaders, "hq");
        fleet.AddShuttle(others, "a", x: 25);
        fleet.AddShuttle(leaders, "b", x: 150);

        // Parked where they are, the shuttles watch different links, so each learns one from the other's release.
        fleet.RunUntil(() => fleet.Processes.Keys.All(node =>
            fleet.Count(node, 10, 20) >= 5 && fleet.Count(node, 30, 40) >= 5));

        fleet.Streets["a"].Parked = false;
        fleet.RunUntil(() => fleet.Statuses["a"] is { Activity: Activity.Waiting, OrderNumber: > 0 });
        Assert.That(fleet.Statuses["a"].SelfDispatching, Is.False);
        Assert.That(fleet.Statuses["a"].Authority, Is.EqualTo(fleet.Heartbeat!.Authority));

        CarryARider(fleet, "a");

        var closed = fleet.Call<SetLinkClosedRequest, SetLinkClosedResponse>(
            "/hq/coordinator/set_link_closed", new(30, 40, Closed: true, BothWays: false));
        Assert.That(closed.Success, Is.True, closed.Message);
        fleet.RunUntil(() => fleet.Statuses["a"].Closures.Links is [{ FromNode: 30, ToNode: 40 }]);

        // With no more poses or tracks there is no new evidence, and the last of it reaches everyone.
        fleet.Streets.Clear();
        var quietS = fleet.NowS + 10;
        fleet.RunUntil(() => fleet.Beliefs.Values.All(each => each.Stamp.Seconds > quietS)
            && fleet.Beliefs.Values.DistinctBy(each => each.EvidenceDigest).Count() == 1);

        Assert.That(fleet.Processes.Values.Select(process => process.Stop("INT")).ToList(), Has.All.Zero);
        Assert.That(fleet.Processes.Values.Select(process => process.Log), Has.None.Contains("Dropped a message"));
    }

    private static void CarryARider(ProcessFleet fleet, string shuttle)
    {
        var street = fleet.Streets[shuttle];
        var (destination, x) = street.X < 90 ? (30, 120) : (20, 60);

        var answer = fleet.Call<RequestRideRequest, RequestRideResponse>($"/{shuttle}/request_ride", new(destination));

        Assert.That(answer.Success, Is.True, answer.Message);
        fleet.RunUntil(() => fleet.Statuses[shuttle] is { Activity: Activity.Alighting, Riders: 1 });
        Assert.That(street.X, Is.EqualTo(x).Within(10));
    }
}
