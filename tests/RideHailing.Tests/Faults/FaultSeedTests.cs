using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Tests.Faults;

internal sealed class FaultSeedTests
{
    private const int UsualSeeds = 200;

    /// <summary>FAULT_SEEDS may name one seed, or the first and last as in 0-9999.</summary>
    [Test]
    public void Every_promise_holds_under_each_seed_of_faults()
    {
        var ends = (Environment.GetEnvironmentVariable("FAULT_SEEDS") ?? $"0-{UsualSeeds - 1}").Split('-');
        var (first, last) = (int.Parse(ends[0]), int.Parse(ends[^1]));
        var tally = new SortedDictionary<string, int>(StringComparer.Ordinal);
        void Count(string what, int times) => tally[what] = tally.GetValueOrDefault(what) + times;
        for (var seed = first; seed <= last; seed++)
        {
            var run = new FaultRun(seed);
            if (Failure(run) is { } failure)
            {
                var events = run.Events.Select(each => $"{each.TimeS - FaultFleet.EpochS} {each.Kind}: {each.Detail}");
                Assert.Fail(
                    $"Seed {seed}, at {run.Fleet.NowS - FaultFleet.EpochS}: {failure}\n{string.Join('\n', events)}\n"
                    + $"Replay it with: FAULT_SEEDS={seed} scripts/test --filter Every_promise_holds");
            }

            run.Events.ToList().ForEach(each => Count(each.Kind, 1));
            Count("riders delivered", run.Shuttles.Sum(shuttle => shuttle.Delivered));
            Count("rides resumed", run.Shuttles.Sum(shuttle => shuttle.Resumed));
            Count("old or expired goals", run.Shuttles.Sum(shuttle => shuttle.OrdersRefused));
        }

        TestContext.Out.WriteLine($"Seeds {first} to {last}: {string.Join(", ", tally)}");
        if (last - first + 1 >= UsualSeeds)
        {
            Assert.That(tally, Has.Count.EqualTo(13).And.All.Property("Value").Positive, "A fault never happened.");
        }
    }

    [Test]
    public void A_seed_always_runs_the_same_way()
    {
        static (double, ulong, string) Outcome()
        {
            var run = new FaultRun(7);
            run.Run();
            return (run.Fleet.NowS, run.Fleet.Hosts[0].Picture.Ledger.Digest, string.Join(' ', run.Events));
        }

        var first = Outcome();

        Assert.That(Outcome(), Is.EqualTo(first));
    }

    [Test]
    public void A_planted_double_count_of_repeated_messages_is_caught() => AssertCaught("Counted twice", seed =>
    {
        var run = new FaultRun(seed);
        run.Fleet.Network.Repeat = message => message is EvidenceBatch batch
            ? batch with { Pages = Change(batch.Pages, cell => cell with { Count = (ushort)(2 * cell.Count) }) }
            : message;
        return run;
    });

    [Test]
    public void A_planted_double_count_of_stored_rides_is_caught() => AssertCaught("Counted twice", seed =>
        new FaultRun(seed)
        {
            Load = stored => stored with
            {
                Pages = Change(
                    stored.Pages, cell => cell.Kind == CellKind.Ride ? cell with { Source = ~cell.Source } : cell),
            },
        });

    [Test]
    public void A_planted_loss_of_stored_evidence_is_caught() =>
        AssertCaught("Lost", seed => new FaultRun(seed) { Load = stored => stored with { Pages = [] } });

    [Test]
    public void A_planted_loss_of_the_stored_ride_is_caught() => AssertCaught("its rider wants", seed =>
        new FaultRun(seed)
        {
            Load = stored => stored with { Node = stored.Node with { Duty = RideHailing.Core.Fleet.Duty.None } },
        });

    private static List<PageCells> Change(IEnumerable<PageCells> pages, Converter<Cell, Cell> change) =>
        [.. pages.Select(page => page with { Cells = Array.ConvertAll(page.Cells, change) })];

    private static void AssertCaught(string broken, Func<int, FaultRun> planted) => Assert.That(
        Enumerable.Range(0, UsualSeeds).Select(seed => Failure(planted(seed))).FirstOrDefault(each => each is not null),
        Does.Contain(broken));

    private static string? Failure(FaultRun run)
    {
        try
        {
            run.Run();
            return null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return error is BrokenPromiseException ? error.Message : error.ToString();
        }
    }
}
