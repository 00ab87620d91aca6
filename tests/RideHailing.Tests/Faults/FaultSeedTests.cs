using System.Collections.Concurrent;
using RideHailing.Core.Clocks;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;

namespace RideHailing.Tests.Faults;

internal sealed class FaultSeedTests
{
    private const int UsualSeeds = 200;
    private const int MostFailures = 5;

    /// <summary>FAULT_SEEDS may name one seed, or the first and last as in 0-9999.</summary>
    [Test]
    public void Every_promise_holds_under_each_seed_of_faults()
    {
        var ends = (Environment.GetEnvironmentVariable("FAULT_SEEDS") ?? $"0-{UsualSeeds - 1}").Split('-');
        var (first, last) = (int.Parse(ends[0]), int.Parse(ends[^1]));
        var tally = new ConcurrentDictionary<string, int>();
        var failures = new ConcurrentDictionary<int, string>();
        void Count(string what, int times) => tally.AddOrUpdate(what, times, (_, sum) => sum + times);
        Parallel.For(first, last + 1, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, (seed, loop) =>
        {
            var run = new FaultRun(seed);
            if (Failure(run) is { } failure)
            {
                failures[seed] = Report(seed, run, failure);
                if (failures.Count >= MostFailures)
                {
                    loop.Stop();
                }
            }

            run.Events.ToList().ForEach(each => Count(each.Kind, 1));
            run.Phones.Tally.ToList().ForEach(each => Count(each.Key, each.Value));
            Count("riders delivered", run.Shuttles.Sum(shuttle => shuttle.Delivered));
            Count("rides resumed", run.Shuttles.Sum(shuttle => shuttle.Resumed));
            Count("visits by a person", run.Shuttles.Sum(shuttle => shuttle.Visits));
            Count("old or expired goals", run.Shuttles.Sum(shuttle => shuttle.OrdersRefused));
        });

        Assert.That(failures.Keys, Is.Empty, string.Join("\n\n", failures.Values));
        TestContext.Out.WriteLine($"Seeds {first} to {last}: {string.Join(", ", tally.OrderBy(each => each.Key))}");
        if (last - first + 1 >= UsualSeeds)
        {
            Assert.That(tally, Has.Count.EqualTo(26).And.All.Property("Value").Positive, "A fault never happened.");
        }
    }

    [Test]
    public void A_seed_always_runs_the_same_way()
    {
        static (double, ulong, string) Outcome()
        {
            var run = new FaultRun(7);
            run.Run();
            return (run.Fleet.NowS, run.Fleet.Hosts[0].Fleet.Ledger.Digest, string.Join(' ', run.Events));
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
    public void A_planted_loss_of_the_stored_ride_is_caught() => AssertCaught(
        "lost a rider", seed => Misreading(seed, duty => duty with { Itinerary = Duty.None.Itinerary }));

    [Test]
    public void A_planted_start_from_a_damaged_store_as_if_it_were_the_first_is_caught() =>
        AssertCaught("moved without leave", seed => Misreading(seed, duty => duty with { Doubt = Doubt.None }));

    [Test]
    public void A_planted_return_to_service_after_a_restart_is_caught() =>
        AssertCaught("without leave", seed => Misreading(seed, duty => duty with { InService = true }));

    [Test]
    public void A_planted_shuttle_that_waits_on_a_coordinator_for_ever_is_caught() => AssertCaught("left idle", seed =>
    {
        var run = new FaultRun(seed);
        run.Fleet.Settings = run.Fleet.Settings with { SelfDispatch = Duration.FromSeconds(3600) };
        return run;
    });

    [Test]
    public void A_planted_word_that_comes_before_the_store_is_caught() => AssertCaught("two shuttles", seed =>
    {
        var run = new FaultRun(seed);
        run.Fleet.Shuttles.ForEach(host => host.WaitsForItsDisk = false);
        return run;
    });

    private static FaultRun Misreading(int seed, Func<Duty, Duty> misread) =>
        new(seed) { Load = stored => stored with { Node = stored.Node with { Duty = misread(stored.Node.Duty) } } };

    private static string Report(int seed, FaultRun run, string failure) =>
        $"Seed {seed}, at {run.Fleet.NowS - FaultFleet.EpochS}: {failure}\n"
        + string.Concat(run.Events.Select(each => $"{each.TimeS - FaultFleet.EpochS} {each.Kind}: {each.Detail}\n"))
        + string.Concat(run.Fleet.Shuttles.Select(host => $"{host.Agent?.Status} {host.Agent?.Duty}\n"))
        + $"Replay it with: FAULT_SEEDS={seed} scripts/test --filter Every_promise_holds";

    private static List<PageCells> Change(IEnumerable<PageCells> pages, Converter<Cell, Cell> change) =>
        [.. pages.Select(page => page with { Cells = Array.ConvertAll(page.Cells, change) })];

    private static void AssertCaught(string broken, Func<int, FaultRun> planted) => Assert.That(
        Enumerable.Range(0, UsualSeeds).Any(seed => Failure(planted(seed))?.Contains(broken) == true),
        $"No seed says: {broken}");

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
