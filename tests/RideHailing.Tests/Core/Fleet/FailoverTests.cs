using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Fleet.Shuttle;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Storage;
using RideHailing.Tests.Faults;

namespace RideHailing.Tests.Core.Fleet;

internal sealed class FailoverTests
{
    [Test]
    public void A_shuttle_silent_past_its_lease_is_stale_its_post_is_refilled_and_its_evidence_counts_once()
    {
        var settings = new FleetSettings
        {
            Planner = new() { Name = PlannerNames.ExpectedValue, HorizonS = 3600 },
            Belief = new() { HistoryWindowS = 86400 },
        };
        var fleet = new FaultFleet(seed: 1, shuttles: 2, coordinators: 1) { Settings = settings };
        var (leader, account) = (fleet.Coordinators[0], new Account(fleet));

        // So few walk that the whole campus is worth one post.
        var hour = new PageId(Hourly: true, (long)(fleet.NowS / 3600) - (7 * 24));
        var cells = fleet.Campus.Links.Select(link =>
            new Cell(0, (ushort)link.Id.Index, 0, (ushort)(link.Id.Index == 0 ? 5 : 0), 36000, CellKind.Link, 0));
        fleet.Hosts.ForEach(host => host.Start(new StoredState(NodeState.None, [new(hour, [.. cells])])));
        static bool HasPost(FaultHost host) => host.Agent!.Status.Goal is { Kind: GoalKind.Wait, End.Index: 0 };
        fleet.Run(60);
        var silent = fleet.Shuttles.Single(HasPost);
        var other = fleet.Shuttles.Single(host => host != silent);

        fleet.Network.Cuts.UnionWith(fleet.Hosts.Select(host => (silent, host)));
        fleet.Run(10, () => account.Show(silent, link: 0));
        Assert.That(
            FleetHealth.Peers(leader.Fleet, new RosTime(fleet.NowS)).Message, Does.Contain($"lease_s: {silent.Name}"));
        Assert.That(HasPost(other));

        fleet.Network.Heal();
        fleet.Network.RepeatShare = 1;
        fleet.Run(30);
        Assert.That(FleetHealth.Peers(leader.Fleet, new RosTime(fleet.NowS)).Message, Is.EqualTo("Shuttles heard: 2."));
        Assert.That(fleet.Shuttles.Exists(HasPost));
        Assert.That(EvidenceTotals.Of(fleet.Campus, leader.Fleet.Ledger).Walkers[0], Is.EqualTo(5 + 20));
    }

    [Test]
    public void A_shuttle_restarted_with_no_coordinator_finishes_its_ride_and_then_plans_for_itself()
    {
        var (fleet, shuttle) = Working();
        double ApartM(NodeId node) => fleet.Campus[node].Position.DistanceTo(shuttle.Vehicle!.Pose.Position);
        var far = fleet.Campus.NodeIds.MaxBy(ApartM);
        Assert.That(shuttle.Agent!.Hail(far, new RosTime(fleet.NowS)), Is.EqualTo(HailAnswer.Accepted));
        fleet.Run(2);

        fleet.Hosts.ForEach(host => host.Kill());
        shuttle.Start();

        Assert.That(fleet.RunUntil(() => shuttle.Agent!.Status.Activity == Activity.Alighting, 120), Is.Not.Null);
        Assert.That(ApartM(far), Is.LessThan(5));
        fleet.Run(15);
        Assert.That(shuttle.Agent.Status is { SelfDispatching: true, Goal.Kind: not GoalKind.Ride });
        Assert.That(EvidenceTotals.Of(fleet.Campus, shuttle.Fleet.Ledger).Pickups.Sum(), Is.EqualTo(1));
    }

    [Test]
    public void A_shuttle_that_never_had_a_coordinator_stays_put()
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 2, coordinators: 0).Started();

        fleet.Run(60);

        Assert.That(fleet.Shuttles.Select(host => host.Agent!.Status.Activity), Has.All.EqualTo(Activity.Idle));
    }

    [TestCase(true, true)]
    [TestCase(false, false)]
    public void A_shuttle_that_was_held_or_out_of_service_does_not_drive_off_after_a_restart(bool inService, bool held)
    {
        var (fleet, shuttle) = Working();
        shuttle.Agent!.SetInService(inService, new RosTime(fleet.NowS));
        shuttle.Agent.Hold(held, new RosTime(fleet.NowS));
        fleet.Run(2);

        shuttle.Kill();
        shuttle.Start();

        Assert.That(fleet.RunUntil(() => shuttle.Agent.Drive is not null, 60), Is.Null);
    }

    [Test]
    public void The_greatest_term_that_is_accepted_can_still_be_bettered()
    {
        var (fleet, shuttle) = Working();
        var sender = new Sender("faulty", 1, fleet.Campus.Fingerprint);
        var greatest = (uint)(1e6 + fleet.NowS);
        foreach (var term in new[] { uint.MaxValue, greatest })
        {
            fleet.Hosts.ForEach(host => host.Receive(new Heartbeat(sender, new(term, sender.Source), Closures.None)));
        }

        fleet.Run(10);

        Assert.That(fleet.Coordinators[0].Leading);
        Assert.That((shuttle.Fleet.Authority.Term, shuttle.Fleet.RefusedMessages), Is.EqualTo((greatest + 1, 1L)));
    }

    [Test]
    public void An_overtaken_order_is_ignored_but_an_absurd_number_blocks_orders_only_for_a_while()
    {
        var gate = new OrderGate();
        bool Admits(long number, double nowS) => gate.Admit(
            new(new("c", 1, 0), new(1, 1), number, "east", new(GoalKind.Wait, [new NodeId(0)], ""), new(nowS + 1)),
            new RosTime(nowS),
            new RosTime(nowS));

        bool[] answers =
            [Admits(2, 0), Admits(1, 1), Admits(2, 2), Admits(long.MaxValue, 3), Admits(3, 4), Admits(3, 40)];

        Assert.That(answers, Is.EqualTo(new[] { true, false, false, true, false, true }));
    }

    private static (FaultFleet Fleet, FaultHost Shuttle) Working()
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 1, coordinators: 1).Started();
        fleet.Run(10);
        return (fleet, fleet.Shuttles[0]);
    }
}
