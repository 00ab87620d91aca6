using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;

namespace RideHailing.Tests.Core.Fleet;

public class CoordinatorTests
{
    private static readonly CampusGraph Campus = Campuses.Grid(4);
    private static readonly FleetSettings Settings = new() { Planner = new() { Name = PlannerNames.ExpectedValue } };

    private Coordinator coordinator;
    private long sequence;

    [SetUp]
    public void WantOneShuttleAtNodeThree()
    {
        coordinator = new Coordinator("coordinator", 1, Campus, Settings, (_, _) => [0, 0, 0, 1]);
        coordinator.TakeOver();
    }

    [Test]
    public void A_shuttle_joins_by_speaking_and_its_order_is_repeated_until_it_is_heard()
    {
        var first = Orders(0, Idle("a", 0)).Single();
        var again = Orders(1, Idle("a", 0)).Single();
        var heard = Orders(2, Obeying(first));

        Assert.That((first.Shuttle, first.Goal.Kind, first.Goal.End.Index), Is.EqualTo(("a", GoalKind.Wait, 3)));
        Assert.That(again, Is.EqualTo(first with { ExpiresAt = first.ExpiresAt + Duration.FromSeconds(1) }));
        Assert.That(heard, Is.Empty);
    }

    [Test]
    public void A_silent_shuttle_goes_stale_and_its_post_is_refilled()
    {
        var orders = Orders(0, Idle("a", 3), Idle("b", 0));
        Assert.That(Orders(1, [.. orders.Select(Obeying)]), Is.Empty);
        Assert.That(Orders(7, Obeying(orders[1])), Is.Empty);

        var refill = Orders(8, Obeying(orders[1])).Single();

        var roster = coordinator.Fleet.Roster;
        Assert.That((refill.Shuttle, refill.Goal.End.Index), Is.EqualTo(("b", 3)));
        Assert.That(roster.Entries.Select(entry => roster.IsStale(entry, new RosTime(8))), Is.EqualTo([true, false]));
    }

    [Test]
    public void A_shuttle_on_another_map_is_named_and_gets_no_goal()
    {
        var stranger = Idle("a", 0) with { Sender = new Sender("a", 1, Campus.Fingerprint + 1) };

        Assert.That(Orders(0, stranger), Is.Empty);
        Assert.That(coordinator.Fleet.Strangers.Keys, Is.EqualTo(["a"]));
    }

    [Test]
    public void A_standby_leads_only_when_the_leader_falls_silent_and_the_old_leader_then_yields()
    {
        var standby = new Coordinator("standby", 1, Campus, Settings);
        coordinator.SetClosed(Campus.Link(0, 1), closed: true);
        for (var second = 0; second <= 14; second++)
        {
            coordinator.Tick(new RosTime(second));
            while (coordinator.Outbox.TryDequeue(out var message) && second <= 10)
            {
                standby.Receive(message, new RosTime(second));
            }

            standby.Tick(new RosTime(second));
            Assert.That(standby.Leading, Is.EqualTo(second == 14));
        }

        coordinator.Receive(standby.Outbox.OfType<Heartbeat>().Single(), new RosTime(14));

        Assert.That(coordinator.Leading, Is.False);
        Assert.That(standby.Fleet.Closures.Links, Is.EqualTo([Campus.Link(0, 1)]));
    }

    private ShuttleStatus Idle(string name, int node) =>
        new(new Sender(name, 1, Campus.Fingerprint), ++sequence, Activity.Idle) { ReadyAt = new NodeId(node) };

    private ShuttleStatus Obeying(GoalOrder order) => Idle(order.Shuttle, order.Goal.Nodes[0].Index) with
    {
        Activity = order.Goal.Kind == GoalKind.Wait ? Activity.Waiting : Activity.Exploring,
        Goal = order.Goal,
        Authority = order.Authority,
        OrderNumber = order.Number,
    };

    private List<GoalOrder> Orders(double nowS, params ShuttleStatus[] statuses)
    {
        Array.ForEach(statuses, status => coordinator.Receive(status, new RosTime(nowS)));
        coordinator.Outbox.Clear();
        coordinator.Tick(new RosTime(nowS));
        return [.. coordinator.Outbox.OfType<GoalOrder>()];
    }
}
