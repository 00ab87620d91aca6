using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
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
            Settings = new() { Planner = new() { Kind = PlannerKind.Sensing } },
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
            host.Picture.Ledger.Chapters.Where(each => each.Id.Hourly).Aggregate(0UL, (sum, each) => sum + each.Digest);

        fleet.Step();
        var tookS = fleet.RunUntil(
            () => newcomers.TrueForAll(host => HistoryOf(host) == HistoryOf(fleet.Coordinators[0])),
            limitS: 1800,
            () => fleet.Shuttles.ForEach(host => account.Show(host, fleet.Random.Next(20))));

        var peak = bytes.Where(each => each.Key.Host.Vehicle is not null).Max(each => each.Value) / SpellS;
        TestContext.Out.WriteLine($"Level after {tookS} s; the busiest shuttle sent {peak:F0} B/s.");
        Assert.That(tookS, Is.Positive);
        Assert.That(peak, Is.LessThan(2000));
        Assert.That(newcomers.Select(host => host.Picture.Closures.Links.Count), Has.All.EqualTo(closures));
    }

    private static PageId HourBefore(int age) => new(Hourly: true, (long)(FaultFleet.EpochS / 3600) - age);
}
