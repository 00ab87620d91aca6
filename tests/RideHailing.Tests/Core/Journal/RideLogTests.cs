using RideHailing.Core;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Journal;
using RideHailing.Core.Rides;
using RideHailing.Core.Service;
using RideHailing.Nodes.Live;
using RideHailing.Tests.Faults;

namespace RideHailing.Tests.Core.Journal;

internal sealed class RideLogTests
{
    private static readonly Interval Always = new(0, 1e10);

    [Test]
    public void Each_ride_counts_once_in_whatever_order_and_however_often_its_entries_come([Range(0, 19)] int seed)
    {
        JournalEntry Entry(int ride, RideState state, double atS, bool pickedUp = false) => new(JournalKind.Ride, "a")
        {
            Key = (ulong)((1000 * ride) + atS),
            At = new(atS),
            Ride = new(1, ride),
            State = state,
            PickedUp = pickedUp,
            Called = true,
            People = 2,
        };
        JournalEntry[] entries =
        [
            Entry(1, RideState.Asked, 0), Entry(1, RideState.OnBoard, 90, true), Entry(1, RideState.Done, 200, true),
            Entry(1, RideState.Done, 260, true),
            Entry(2, RideState.Asked, 10), Entry(2, RideState.Cancelled, 39), Entry(2, RideState.OnBoard, 40, true),
            Entry(3, RideState.Asked, 20), Entry(3, RideState.Refused, 500), Entry(3, RideState.Refused, 501),
            Entry(4, RideState.Asked, 30), Entry(4, RideState.NoShow, 100),
        ];
        var (journal, random) = (new RideJournal(9), new Random(seed));

        entries.Concat(entries).OrderBy(_ => random.Next()).ToList().ForEach(journal.Add);

        var day = ServiceSummary.Of(journal, Always);
        Assert.That((day.Riders, day.Rides, day.Refused, day.Cancelled, day.NoShows), Is.EqualTo((4, 2, 1, 0, 1)));
        Assert.That((day.MeanWaitS, day.LongWaitS), Is.EqualTo((60.0, 90.0)));
        Assert.That(ServiceSummary.Of(journal, new(5, 1e3)).Rides, Is.EqualTo(1));
    }

    [Test]
    public void It_keeps_the_latest_days_of_service_however_far_apart_they_are()
    {
        var journal = new RideJournal(3);

        foreach (var day in (int[])[5, 300, 1, 301, 2, 900])
        {
            journal.Add(JournalEntry.Action("", "") with { Key = (ulong)day, At = new(86400.0 * day) });
        }

        Assert.That(journal.Days.Keys, Is.EqualTo([300, 301, 900]));
    }

    [Test]
    public void Rides_and_distance_outlive_every_nodes_restart_and_both_coordinators_stores()
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 2, coordinators: 2).Started();
        fleet.Network.LossShare = 0.2;
        var (riders, drivenM) = (0, 0.0);
        var places = fleet.Shuttles.ConvertAll(host => host.Vehicle!.Pose.Position);
        fleet.Run(1200, () =>
        {
            foreach (var (i, host) in fleet.Shuttles.Index())
            {
                drivenM += places[i].DistanceTo(places[i] = host.Vehicle!.Pose.Position);
                riders += host.Agent!.Status.Free && fleet.Random.Next(20) == 0
                    && host.Agent.Hail(new(fleet.Random.Next(6)), host.Now) == HailAnswer.Accepted ? 1 : 0;
            }
        });
        fleet.Shuttles.ForEach(host => host.Agent!.Hold(true, host.Now));
        fleet.Run(130);

        fleet.Hosts.ForEach(host => host.Kill());
        fleet.Coordinators.ForEach(host => host.Disk.Wipe());
        fleet.NowS += 86400;
        fleet.Started().Run(240);

        Assert.That(riders, Is.GreaterThan(20));
        foreach (var summary in fleet.Hosts.Select(host => ServiceSummary.Of(host.Fleet.Journal, Always)))
        {
            Assert.That(summary.Riders, Is.EqualTo(riders));
            Assert.That(1000 * summary.DrivenKm, Is.EqualTo(drivenM).Within(15));
        }
    }

    [Test]
    public void A_peer_whose_clock_is_years_ahead_cannot_push_true_days_out()
    {
        var host = new FaultFleet(seed: 1, shuttles: 1, coordinators: 0).Started().Shuttles[0];
        var entries = Enumerable.Range(0, 50).Select(day =>
            JournalEntry.Action("", "") with { Key = (ulong)day, At = host.Now + new Duration(8640000.0 * day) });

        host.Receive(new JournalBatch(new("b", 1, host.Fleet.Self.Map), [.. entries], [(99_999, 1)], null));

        Assert.That(host.Fleet.Journal.Entries.Single().Key, Is.Zero);
        Assert.That(FleetHealth.Service(host.Fleet, host.Now).Message, Does.StartWith("b wrote").And.Contain("ahead"));
    }

    [Test]
    public void Orders_given_on_both_sides_of_a_partition_all_hold_once_it_heals([Range(0, 9)] int seed)
    {
        var fleet = new FaultFleet(seed, shuttles: 3, coordinators: 2).Started();
        var (left, right) = (fleet.Coordinators[0], fleet.Coordinators[1]);
        void Give(FaultHost host, DirectiveKind kind, string name, Errand errand)
        {
            host.Fleet.Give(host.Fleet.Directives.Draft(kind, name, host.Now) with { Errand = errand });
            fleet.Run(10);
        }

        fleet.Network.Cuts.UnionWith(fleet.Hosts.SelectMany(host => new[] { (host, right), (right, host) }));
        (fleet.Network.LossShare, fleet.Network.LongestDelayS) = (0.3, 20);
        Give(right, DirectiveKind.Shuttle, "shuttle0", new(ErrandKind.Post, new NodeId(1)));
        Give(left, DirectiveKind.Service, "", new(ErrandKind.Stopped));
        Give(left, DirectiveKind.Shuttle, "shuttle0", new(ErrandKind.Post, new NodeId(2)));
        Give(right, DirectiveKind.Shuttle, "shuttle1", new(ErrandKind.Depot, new NodeId(3)));
        left.Kill();
        left.Disk.Wipe();
        left.Start();
        fleet.Network.Cuts.Clear();
        fleet.Run(120);

        Assert.That(fleet.Hosts.Select(host => host.Fleet.Directives.Stop), Has.All.Not.Null);
        Assert.That(
            fleet.Shuttles.Select(host => host.Agent!.Condition is { IsThere: true } each ? each.Errand : default),
            Is.EqualTo((Errand[])
                [new(ErrandKind.Stopped, new(2)), new(ErrandKind.Depot, new(3)), new(ErrandKind.Stopped)]));
    }
}
