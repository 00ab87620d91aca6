using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Storage;

namespace RideHailing.Tests.Faults;

internal sealed class TrafficTests
{
    private const int SpellS = 20;

    /// <summary>Pages of one cell have the most headings, and 200 closures make the largest status.</summary>
    [TestCase(30, 3, 200, 0)]
    [TestCase(5, 28, 1, 200)]
    [TestCase(5, 28, 100, 0)]
    public void Late_joiners_catch_up_under_loss_with_each_shuttle_below_two_kilobytes_a_second(
        int shuttles, int days, int cellsPerHour, int closures)
    {
        var fleet = new FaultFleet(seed: 1, shuttles, coordinators: 1, FaultFleet.Grid(columns: 9, rows: 9))
        {
            Settings = new() { Planner = new() { Name = PlannerNames.Sensing } },
        };
        fleet.Network.LossShare = 0.2;
        var cells = Enumerable.Range(0, cellsPerHour)
            .Select(link => new Cell(0, (ushort)link, 0, 3, 600, CellKind.Link, 0)).ToArray();
        var history = new StoredState(
            NodeState.None with { Closures = new(1, [.. Enumerable.Range(0, closures).Select(i => new LinkId(i))]) },
            [.. Enumerable.Range(1, 24 * days).Select(age => new PageCells(HourBefore(age), cells))]);
        fleet.NowS += 3 * 3600;
        var newcomers = fleet.Shuttles[..(shuttles / 2)];
        fleet.Hosts.ForEach(host => host.Start(newcomers.Contains(host) ? StoredState.Empty : history));
        var bytes = new Dictionary<(FaultHost Host, long Spell), double>();
        long Spell() => (long)fleet.NowS / SpellS;
        fleet.Network.Sent += (host, _, size) =>
            bytes[(host, Spell())] = bytes.GetValueOrDefault((host, Spell())) + size;
        var account = new Account(fleet);
        static ulong HistoryOf(FaultHost host) =>
            host.Fleet.Ledger.Chapters.Where(each => each.Id.Hourly).Aggregate(0UL, (sum, each) => sum + each.Digest);

        fleet.Step();
        var tookS = fleet.RunUntil(
            () => newcomers.TrueForAll(host => HistoryOf(host) == HistoryOf(fleet.Coordinators[0])),
            limitS: 1800,
            () => fleet.Shuttles.ForEach(host => account.Show(host, fleet.Random.Next(20))));

        var peak = bytes.Where(each => each.Key.Host.Vehicle is not null).Max(each => each.Value) / SpellS;
        TestContext.Out.WriteLine($"Level after {tookS} s; the busiest shuttle sent {peak:F0} B/s.");
        Assert.That(tookS, Is.Positive);
        Assert.That(peak, Is.LessThan(2000));
        Assert.That(newcomers.Select(host => host.Fleet.Closures.Links.Count), Has.All.EqualTo(closures));
    }

    [Test]
    public void A_flood_of_names_runs_digests_and_requests_leaves_a_shuttles_memory_and_traffic_bounded()
    {
        var fleet = new FaultFleet(seed: 1, shuttles: 1, coordinators: 0).Started();
        var (shuttle, random, sent) = (fleet.Shuttles[0], fleet.Random, 0);
        fleet.Network.Sent += (_, _, size) => sent += size;
        void Flood()
        {
            for (var i = 0; i < 200; i++)
            {
                var map = i % 4 == 0 ? 0 : fleet.Campus.Fingerprint;
                var sender = new Sender($"s{random.Next(1_000_000, 2_000_000)}", (ulong)random.Next(), map);
                var day = new ChapterId(Hourly: true, random.Next(19_000));
                PageCells page = new(day.Page(0), [new(0, 0, 0, 1, 1, CellKind.Link, 0)]);
                ChapterDigest digest = new(day with { Number = day.Number + 1 }, 1);
                ChapterRequest request = new(shuttle.Fleet.Self.Source, day, new uint[24]);
                shuttle.Receive(new ShuttleStatus(sender, 1, Activity.Idle));
                shuttle.Receive(new EvidenceBatch(sender, [page], [digest], [request]));
            }
        }

        fleet.Run(10, Flood);
        var early = HeapSize.Of(shuttle.Agent!);
        fleet.Run(30, Flood);

        Assert.That(HeapSize.Of(shuttle.Agent!), Is.LessThan(1.1 * early));
        Assert.That(sent / 40, Is.LessThan(2000));
    }

    private static PageId HourBefore(int age) => new(Hourly: true, (long)(FaultFleet.EpochS / 3600) - age);
}
