using RideHailing.Bags;
using RideHailing.Core.Evidence;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Replay;
using RideHailing.Simulation.Recording;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Tests.Simulation.Recording;

internal sealed class RecordingTests
{
    private static readonly ScenarioSettings Brief = ScenarioFile.Paper().Settings with
    {
        Shuttles = 3,
        DurationS = 900,
    };

    private static IEnumerable<TestCaseData> Worlds()
    {
        yield return new TestCaseData(Brief).SetArgDisplayNames("the paper's");
        var rough = Brief with
        {
            Fleet = Brief.Fleet with { Shuttle = Brief.Fleet.Shuttle with { Boarding = new(15), Alighting = new(5) } },
            StepS = 0.5,
            NoiseM = 0.1,
            MissShare = 0.1,
            GhostsPerMin = 2,
            IdSwitchesPerMin = 3,
            WalkingSpeedSdMps = 0.2,
        };
        yield return new TestCaseData(rough).SetArgDisplayNames("tracker faults and boarding time");
    }

    [TestCaseSource(nameof(Worlds))]
    public void ReplayingARecordedRunGivesItsEvidence(ScenarioSettings settings)
    {
        using var scratch = new ScratchFolder();
        var run = Record(settings, scratch.Root);
        var lived = EvidenceTotals.Of(run.Scenario.Campus, run.Coordinator!.Fleet.Ledger);

        var result = Replay(run, Directory.GetDirectories(scratch.Root));

        var replayed = result.Beliefs.Evidence;
        Assert.That(lived.Walkers.Sum(), Is.GreaterThan(30));
        Assert.That(replayed.Walkers, Is.EqualTo(lived.Walkers));
        Assert.That(replayed.WindowS, Is.EqualTo(lived.WindowS).Within(1e-6));
        Assert.That(run.Pickups, Is.Not.Empty);
        Assert.That(replayed.Riders, Is.EqualTo(lived.Riders));
        Assert.That(replayed.Others.Sum(), Is.EqualTo(lived.Others.Sum()).Within(2));
        Assert.That(replayed.WatchedS.Sum(), Is.EqualTo(lived.WatchedS.Sum()).Within(1).Percent);
        Assert.That(result.Goals.Count(sent => sent.Goal.Kind == GoalKind.Ride), Is.EqualTo(run.Pickups.Count));
    }

    [Test]
    public void SharedAndCalledRidesAreReplayedFromTheItineraries()
    {
        using var scratch = new ScratchFolder();
        var fleet = Brief.Fleet with { Shuttle = Brief.Fleet.Shuttle with { Seats = 3 } };
        var run = Record(Brief with { Fleet = fleet, CallShare = 0.5 }, scratch.Root);
        var lived = EvidenceTotals.Of(run.Scenario.Campus, run.Coordinator!.Fleet.Ledger);

        var replayed = Replay(run, Directory.GetDirectories(scratch.Root)).Beliefs.Evidence;

        Assert.That(run.Pickups.Select(pickup => pickup.Customer.Calls).Distinct().Count(), Is.EqualTo(2));
        Assert.That(replayed.Trips, Is.EquivalentTo(lived.Trips));
    }

    [TestCase("/fleet/status", true)]
    [TestCase("/hail", true)]
    [TestCase("/fleet/evidence", false)]
    public void PickupsAreLearnedFromEitherTheStatusOrTheHails(string kept, bool learns)
    {
        using var scratch = new ScratchFolder();
        var run = Record(Brief, scratch.PathOf("all"));
        var busiest = run.Shuttles.Select(shuttle => shuttle.Agent.Status).MaxBy(status => status.Riders)!;

        // As on a lone vehicle with no namespace, which also hears its peers' statuses.
        Merge(Directory.GetDirectories(scratch.PathOf("all")), scratch.PathOf("one"), topic =>
            topic.Replace($"/{busiest.Sender.Name}/", "/", StringComparison.Ordinal) is var name
            && (name is "/tf" or "/tracks" || name == kept) ? name : null);
        var evidence = Replay(run, [scratch.PathOf("one")]).Beliefs.Evidence;

        Assert.That(busiest.Riders, Is.InRange(1, run.Pickups.Count - 1));
        Assert.That(evidence.Pickups.Sum(), Is.EqualTo(learns ? busiest.Riders : 0));
        Assert.That(evidence.WatchedS.Sum() > 0, Is.EqualTo(learns));
    }

    [Test]
    public void ABagHoldsWhatItsShuttleSensedWasToldAndSaid()
    {
        using var scratch = new ScratchFolder();
        var run = Record(Brief, scratch.Root);
        var busiest = run.Shuttles.Select(shuttle => shuttle.Agent.Status).MaxBy(status => status.Riders)!;
        var name = busiest.Sender.Name;

        using var bag = Bag.Open(scratch.PathOf(name), Assert.Fail);

        var counts = bag.Contents.Topics.ToDictionary(entry => entry.Topic.Name, entry => entry.Count);
        string[] own = [$"/{name}/goal", $"/{name}/hail", $"/{name}/tf", $"/{name}/tracks"];
        Assert.That(counts.Keys, Is.EquivalentTo([FleetTopics.Evidence, FleetTopics.Status, .. own]));
        Assert.That(counts[$"/{name}/tracks"], Is.EqualTo(Brief.DurationS));
        Assert.That(counts[$"/{name}/hail"], Is.EqualTo(busiest.Riders));
        Assert.That(counts[FleetTopics.Status], Is.EqualTo(busiest.Sequence));
    }

    [Test]
    public void SeveralPlannersGetAFolderEachAndNothingIsOverwritten()
    {
        using var scratch = new ScratchFolder();
        string[] command =
        [
            "simulate", "--planner", "sensing,oracle", "--runs", "2", "--record", scratch.Root,
            "-p", "scenario.duration_s:=20", "-p", "scenario.shuttles:=1",
        ];

        var (first, second) = (CommandRun.Of(command), CommandRun.Of(command));

        Assert.That(first.ExitCode, Is.Zero, first.Errors);
        Assert.That(
            Directory.GetFiles(scratch.Root, "*.mcap", SearchOption.AllDirectories),
            Is.EquivalentTo((string[])
            [
                scratch.PathOf("sensing/shuttle1/shuttle1_0.mcap"), scratch.PathOf("oracle/shuttle1/shuttle1_0.mcap"),
            ]));
        Assert.That(second.ExitCode, Is.EqualTo(2));
        Assert.That(second.Errors, Does.Contain("nothing is overwritten"));
    }

    [Test]
    public void TheSampleBagsReplayToFlowsAndGoalsOfEveryKind()
    {
        var run = CommandRun.Of(
            "replay", "bags/shuttle1", "bags/shuttle2", "--map", "config/maps/paper-campus.geojson", "--json");

        var links = run.Json.GetProperty("links").EnumerateArray();
        var kinds = run.Json.GetProperty("goals").EnumerateArray().Select(goal => goal.GetProperty("kind").GetString());
        Assert.That(links.Sum(link => link.GetProperty("count").GetInt32()), Is.GreaterThan(50));
        Assert.That(kinds.Distinct(), Is.EquivalentTo((string[])["route", "wait", "ride"]));
        Assert.That(run.Errors, Does.Not.Contain("warning"));
    }

    private static FleetRun Record(ScenarioSettings settings, string folder)
    {
        var (scenario, seed) = (ScenarioFile.Paper() with { Settings = settings }, new Seed(1, 0));
        var run = new FleetRun(scenario, new Population(scenario, seed), PlannerVariant.ExpectedValue, seed);
        RunRecorder.Record(run, folder);
        return run;
    }

    /// <summary>Replays with the default settings, as a user who has only the bags would.</summary>
    private static ReplayResult Replay(FleetRun run, string[] bags)
    {
        using var replay = new FleetReplay(run.Scenario.Campus, new ReplaySettings(), Assert.Fail);
        foreach (var bag in bags.Order())
        {
            replay.Add(bag, CancellationToken.None);
        }

        return replay.Run(null, CancellationToken.None);
    }

    /// <summary>Makes one bag of several, with each topic renamed or, for null, left out.</summary>
    private static void Merge(string[] bags, string folder, Func<string, string?> rename)
    {
        var messages = new List<BagMessage>();
        foreach (var path in bags.Order())
        {
            using var bag = Bag.Open(path, Assert.Fail);
            messages.AddRange(bag.Read(topic => rename(topic.Name) is not null).Select(message => new BagMessage(
                new BagTopic(rename(message.Topic.Name)!, message.Topic.Type),
                message.TimeNs,
                message.Data.ToArray())));
        }

        using var writer = new BagWriter(folder);
        var topics = messages.Select(message => message.Topic).Distinct()
            .ToDictionary(topic => topic, topic => writer.AddTopic(topic, ""));
        foreach (var message in messages.OrderBy(message => message.TimeNs))
        {
            writer.Write(topics[message.Topic], message.TimeNs, message.Data.Span);
        }
    }
}
