using System.Text.Json;
using RideHailing.Maps;
using RideHailing.Nodes.Replay;

namespace RideHailing.Tests.Nodes.Replay;

/// <summary>Scenes whose true flows are known: people filmed at ETH Zurich, and walkers moved by SUMO.</summary>
internal sealed class SceneReplayTests
{
    private const string Clean = "campus-driving-detection3d";

    private static readonly Dictionary<string, LinkFlow[]> Replayed = [];

    [Test]
    public void Real_walkers_give_both_directions_within_15_percent_and_the_program_prints_goals()
    {
        var scene = Repository.Shared("data/scenes/eth-parked-autoware");
        string[] replay = ["replay", scene, "--map", $"{scene}/map.geojson", "--json"];
        static IEnumerable<string> Kinds(CommandRun run) =>
            run.Json.GetProperty("goals").EnumerateArray().Select(goal => $"{goal.GetProperty("kind")}");

        var run = CommandRun.Of(replay);
        var byThePaper = CommandRun.Of([.. replay, "-p", "planner.name:=chance-constrained"]);

        Assert.That(RatesIn(run.Json), Is.EqualTo(TrueRates(scene)).Within(15).Percent);
        Assert.That(run.Json.GetProperty("nodes")[0].GetProperty("expected_customers").GetDouble(), Is.Positive);
        var goals = run.Json.GetProperty("goals").EnumerateArray().ToList();
        Assert.That(Kinds(run), Does.Contain("wait"));
        Assert.That(Kinds(byThePaper), Does.Contain("route").And.Contain("wait"));
        Assert.That(goals[0].GetProperty("time_s").GetDouble(), Is.Zero);
        Assert.That(goals[0].GetProperty("shuttle").GetString(), Is.EqualTo("eth-parked-autoware"));
        Assert.That(run.Errors, Does.Contain("/object_recognition/tracking/objects").And.Not.Contain("warn"));
    }

    [TestCase(Clean)]
    [TestCase("campus-driving-people-noisy")]
    public void A_driving_shuttle_counts_the_true_rate_times_the_window(string name)
    {
        var truth = TrueRates(Repository.Shared($"data/scenes/{name}"));

        var flows = Flows(name);

        var count = flows.Sum(flow => flow.Count);
        var expected = flows.Sum(flow => truth[(flow.From, flow.To)] * flow.WindowS / 60);
        var astray = flows.Where(flow => truth[(flow.From, flow.To)] == 0).Sum(flow => flow.Count);
        Assert.That(count, Is.AtLeast(300).And.EqualTo(expected).Within(15).Percent);
        Assert.That(count, Is.EqualTo(Flows(Clean).Sum(flow => flow.Count)).Within(10).Percent);
        Assert.That(astray, Is.AtMost(0.03 * count));
    }

    [Test]
    public void The_same_bag_as_two_shuttles_does_not_count_twice()
    {
        var (one, two) = (Flows(Clean), Replay(Clean, shuttles: 2));

        Assert.That((double)two.Sum(flow => flow.Count) / one.Sum(flow => flow.Count), Is.InRange(0.99, 1.15));
        Assert.That(two.Sum(flow => flow.WindowS) / one.Sum(flow => flow.WindowS), Is.InRange(0.99, 1.15));
    }

    private static LinkFlow[] Flows(string name) =>
        Replayed.TryGetValue(name, out var flows) ? flows : Replayed[name] = Replay(name, shuttles: 1);

    private static LinkFlow[] Replay(string name, int shuttles)
    {
        var scene = Repository.Shared($"data/scenes/{name}");
        using var replay = new FleetReplay(CampusFile.Read($"{scene}/map.geojson").Campus, new(), Assert.Fail);
        for (var shuttle = 0; shuttle < shuttles; shuttle++)
        {
            replay.Add(scene, CancellationToken.None);
        }

        return [.. replay.Run(null, CancellationToken.None).Flows];
    }

    private static Dictionary<(int, int), double> TrueRates(string scene) =>
        RatesIn(JsonSerializer.Deserialize<JsonElement>(File.ReadAllText($"{scene}/truth.json")));

    private static Dictionary<(int, int), double> RatesIn(JsonElement result) =>
        result.GetProperty("links").EnumerateArray().ToDictionary(
            link => (link.GetProperty("from").GetInt32(), link.GetProperty("to").GetInt32()),
            link => link.GetProperty("rate_per_min").GetDouble());
}
