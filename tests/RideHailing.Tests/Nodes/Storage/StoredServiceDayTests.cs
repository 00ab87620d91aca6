using RideHailing.Core.Campus;
using RideHailing.Core.Charging;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Journal;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;
using RideHailing.Nodes.Storage;
using RideHailing.Tests.Faults;

namespace RideHailing.Tests.Nodes.Storage;

internal sealed class StoredServiceDayTests
{
    private static readonly CampusGraph Campus = FaultFleet.SmallCampus;

    [Test]
    public void Orders_a_break_a_battery_and_the_log_come_back_whole_on_a_map_that_has_gained_a_node()
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("a.db");
        var node = new NodeState(default, Closures.None, Duty.None with { OnBreak = true, DoneOrder = 5 })
        {
            Directives = [new(DirectiveKind.Shuttle, "a", 6) { Errand = new(ErrandKind.Post, new NodeId(2)) }],
            Battery = new(0.4, 55, Plugged: true),
        };
        var old = JournalEntry.Action("a", "forgotten") with { Key = 1, At = new(0) };
        var kept = JournalEntry.Of(new Ride(new(3, -4), new NodeId(1), new(2)) { Party = new(3) }, "a", Campus) with
        {
            Key = ulong.MaxValue,
            At = new(86400.5),
            Text = "Été",
        };
        using (var store = StateStore.Open(path, Campus, replaceDamaged: false, Assert.Fail))
        {
            store.Write(new(node, [], []) { Entries = [old, kept] });
            store.Write(new(node, [], []) { FirstDay = 1 });
        }

        var edited = new CampusGraph(
            Campus.Nodes.Append(new(1, new(0, -50))),
            Campus.Links.Select(link => link.Spec));
        using var again = StateStore.Open(path, edited, replaceDamaged: false, _ => { });

        Assert.That(again.Found.Entries, Is.EqualTo([kept]));
        Assert.That(StateStore.ReadJournal(path), Is.EqualTo([kept]));
        Assert.That((again.Found.Node.Duty, again.Found.Node.Battery), Is.EqualTo((node.Duty, node.Battery)));
        Assert.That(again.Found.Node.Directives.Single().Errand.Node, Is.EqualTo(new NodeId(3)));
        Assert.That(kept.To.On(edited), Is.EqualTo(new NodeId(3)));
    }

    [Test]
    public void A_shuttle_that_was_plugged_in_stays_put_after_a_restart_though_its_battery_is_silent()
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 1, coordinators: 1).Started();
        var host = fleet.Shuttles[0];
        fleet.Run(10, () => host.Agent!.Battery.Read(new(0.95, PowerStatus.Charging), host.Now));
        var place = host.Vehicle!.Pose.Position;

        host.Kill();
        host.Start();
        fleet.Run(120);

        Assert.That(host.Vehicle.Pose.Position, Is.EqualTo(place));
        Assert.That(host.Agent!.Hail(new(5), host.Now), Is.EqualTo(HailAnswer.OutOfService));
        host.Agent.SetInService(true, host.Now);
        Assert.That(fleet.RunUntil(() => host.Agent.Status.Free, 30), Is.Not.Null);
    }
}
