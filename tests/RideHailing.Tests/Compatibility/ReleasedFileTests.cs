using System.Reflection;
using System.Text.Json;
using RideHailing.Bags;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Cdr;

namespace RideHailing.Tests.Compatibility;

/// <summary>The files that release 0.1.0 wrote or shipped open whole. Their README says what they hold.</summary>
internal sealed class ReleasedFileTests
{
    // Some minutes after the stores were closed.
    private const double RestartS = 1_750_012_000;

    private static readonly string[] Stores =
        ["hq.coordinator", "riding.shuttle", "resting.shuttle", "held.shuttle", "asking.shuttle"];

    [TestCaseSource(nameof(Stores))]
    public void A_store_exports_all_of_its_evidence(string store)
    {
        using var folder = new ScratchFolder();
        File.Copy(Release.Fixture($"stores/{store}.db"), folder.PathOf("store.db"));

        AssertHoldsTheEvidence(folder.PathOf("store.db"));
    }

    [Test]
    public void A_store_is_imported_whole_into_a_new_one()
    {
        using var folder = new ScratchFolder();
        File.Copy(Release.Fixture("stores/hq.coordinator.db"), folder.PathOf("old.db"));

        var run = CommandRun.Of(
            "beliefs", "import", folder.PathOf("old.db"), folder.PathOf("new.db"), "--map", ProcessFleet.StreetMap);

        Assert.That(run.ExitCode, Is.Zero, run.Errors);
        AssertHoldsTheEvidence(folder.PathOf("new.db"));
    }

    [Test]
    public void A_coordinator_resumes_with_its_closure_its_term_and_its_evidence()
    {
        using var fleet = Restored("hq.coordinator");
        fleet.AddCoordinator(Release.Current, "hq");

        fleet.RunUntil(() => fleet.Heartbeat is not null);

        Assert.That(fleet.Heartbeat!.Closures.Links, Is.EqualTo(new LinkMessage[] { new(20, 10) }));
        Assert.That(fleet.Heartbeat.Authority.Term, Is.GreaterThan(1));
        Assert.That(fleet.Processes["hq"].Stop("INT"), Is.Zero);
        AssertHoldsTheEvidence(fleet.Store("hq.coordinator.db"));
    }

    [Test]
    public void A_shuttle_finishes_the_ride_that_it_had_stored()
    {
        using var fleet = RestoredShuttle("riding");
        fleet.Streets["riding"].Parked = false;

        fleet.RunUntil(() => fleet.Statuses["riding"].Activity == Activity.Alighting);

        Assert.That(fleet.Streets["riding"].X, Is.EqualTo(180).Within(10));
    }

    [TestCase("riding", Activity.Riding)]
    [TestCase("resting", Activity.OutOfService)]
    [TestCase("held", Activity.Boarding)]
    [TestCase("asking", Activity.Boarding)]
    public void A_shuttle_resumes_with_its_duty_the_closure_and_its_evidence(string name, Activity activity)
    {
        using var fleet = RestoredShuttle(name);
        var settledS = fleet.NowS + 30;

        fleet.RunUntil(() => fleet.NowS > settledS);

        Assert.That(fleet.Statuses[name].Activity, Is.EqualTo(activity));
        Assert.That(fleet.Statuses[name].Closures.Links, Is.EqualTo(new LinkMessage[] { new(20, 10) }));
        Assert.That(fleet.Processes[name].Stop("INT"), Is.Zero);
        AssertHoldsTheEvidence(fleet.Store($"{name}.shuttle.db"));
    }

    [Test]
    public void Every_recorded_fleet_message_is_read_and_written_to_the_same_bytes()
    {
        var codecs = typeof(HailMessage).Assembly.GetTypes()
            .Where(type => type.GetCustomAttribute<RosMessageAttribute>() is not null).Select(MessageType.Of)
            .ToDictionary(type => type.Name);
        using var bag = Bag.Open(Release.Fixture("fleet"), warning => Assert.Fail(warning));
        var seen = new HashSet<string>();

        foreach (var message in bag.Read(topic => topic.Type.StartsWith("ride_hailing_msgs", StringComparison.Ordinal)))
        {
            var reader = new CdrReader(message.Data.Span);
            var writer = new CdrWriter();
            var codec = codecs[message.Topic.Type];
            codec.Write(writer, codec.Read(ref reader));

            // DDS pads a message to whole words.
            var padding = new byte[-writer.Written.Length & 3];
            Assert.That(writer.Written.ToArray().Concat(padding), Is.EqualTo(message.Data.ToArray()), codec.Name);
            seen.Add(codec.Name.Split('/')[^1]);
        }

        Assert.That(
            seen, Is.EquivalentTo(new[] { "Beliefs", "Evidence", "GoalOrder", "Hail", "Heartbeat", "ShuttleStatus" }));
    }

    [Test]
    public void The_bag_is_listed_whole_and_replays_its_walkers_and_its_ride()
    {
        static IEnumerable<string> Topics(JsonElement info) => info.GetProperty("topics").EnumerateArray()
            .Select(topic => $"{topic.GetProperty("name")} {topic.GetProperty("type")} {topic.GetProperty("count")}");

        var info = CommandRun.Of("bag", "info", Release.Fixture("fleet"), "--json");
        var replay = CommandRun.Of("replay", Release.Fixture("fleet"), "--map", ProcessFleet.StreetMap, "--json").Json;

        Assert.That(Topics(info.Json), Is.EqualTo(Topics(Expected("fleet.json"))));
        Assert.That(info.Errors, Is.Empty);
        Assert.That(replay.GetProperty("links").EnumerateArray().Sum(Count), Is.Positive);
        Assert.That(
            replay.GetProperty("goals").EnumerateArray().Select(goal => $"{goal.GetProperty("kind")}"),
            Has.One.EqualTo("ride"));
    }

    [TestCase("paper-campus")]
    [TestCase("small-campus")]
    public void A_shipped_map_has_all_of_its_nodes_and_links(string name)
    {
        var released = Expected($"{name}.json");

        var check = CommandRun.Of("map", "check", Release.Fixture($"config/maps/{name}.geojson"), "--json").Json;

        foreach (var figure in released.EnumerateObject().Where(each => each.Value.ValueKind == JsonValueKind.Number))
        {
            Assert.That(check.GetProperty(figure.Name).GetDouble(), Is.EqualTo(figure.Value.GetDouble()), figure.Name);
        }
    }

    [TestCaseSource(nameof(Scenarios))]
    public void A_scenario_runs_with_the_shipped_parameter_file_and_no_key_is_ignored(string scenario)
    {
        var run = CommandRun.Of(
            "simulate", Release.Fixture(scenario), "--params-file", Release.Fixture("config/fleet.yaml"),
            "--map", Release.Fixture("config/maps/paper-campus.geojson"), "-p", "scenario.duration_s:=600",
            "--planner", "sensing", "--runs", "1", "--json");

        Assert.That(run.Json.GetProperty("planners").GetArrayLength(), Is.EqualTo(1));
        Assert.That(run.Errors, Does.Not.Contain(".yaml"));
    }

    private static IEnumerable<string> Scenarios() => Directory.GetFiles(Release.Fixture("config/scenarios")).Order()
        .Select(path => $"config/scenarios/{Path.GetFileName(path)}").Append("every-key.yaml");

    private static JsonElement Expected(string file) =>
        JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Release.Fixture($"expected/{file}")));

    private static double Count(JsonElement link) => link.GetProperty("count").GetDouble();

    private static ProcessFleet Restored(string store)
    {
        var fleet = new ProcessFleet(RestartS);
        File.Copy(Release.Fixture($"stores/{store}.db"), fleet.Store($"{store}.db"));

        // The upgrade follows the last write at once. A ride that has waited for long needs a person's word.
        File.SetLastWriteTimeUtc(fleet.Store($"{store}.db"), DateTime.UtcNow);
        return fleet;
    }

    /// <summary>It is alone and its tracker is silent, so all that it knows comes from its store.</summary>
    private static ProcessFleet RestoredShuttle(string name)
    {
        var fleet = Restored($"{name}.shuttle");
        fleet.AddShuttle(Release.Current, name, x: 100);
        fleet.Streets[name].Tracking = false;
        fleet.RunUntil(() => fleet.Statuses.ContainsKey(name));
        return fleet;
    }

    /// <summary>The priors are stated, so that the figures follow from the evidence and not from a default.</summary>
    private static void AssertHoldsTheEvidence(string store)
    {
        static IEnumerable<double> Figures(JsonElement export) =>
        [
            .. export.GetProperty("links").EnumerateArray()
                .SelectMany(link => new[] { Count(link), link.GetProperty("window_s").GetDouble() }),
            .. export.GetProperty("nodes").EnumerateArray()
                .Select(node => node.GetProperty("expected_customers").GetDouble()),
        ];

        var run = CommandRun.Of(
            "beliefs", "export", store, "--map", ProcessFleet.StreetMap,
            "--params-file", Release.Fixture("priors.yaml"),
            "--json");

        Assert.That(Figures(run.Json), Is.EqualTo(Figures(Expected("evidence.json"))).Within(1e-6));
        Assert.That(run.Errors, Is.Empty);
    }
}
