namespace RideHailing.Tests.Cli.Simulate;

public class SimulateCommandTests
{
    private static readonly string[] Brief = ["simulate", "--runs", "2", "-p", "scenario.duration_s:=300"];

    [Test]
    public void It_gives_each_planners_share_as_JSON_and_writes_a_page_that_needs_no_other_file()
    {
        using var scratch = new ScratchFolder();
        string[] options = ["--planner", "Sensing, oracle", "--fleet-sizes", "1-2", "--experiments", "--json"];

        var result = CommandRun.Of([.. Brief, .. options, "--report", scratch.PathOf("out")]).Json;

        var planners = result.GetProperty("planners").EnumerateArray().ToList();
        var page = File.ReadAllText(scratch.PathOf("out/index.html"));
        Assert.That(planners.Select(one => one.GetProperty("name").GetString()), Is.EqualTo(["sensing", "oracle"]));
        Assert.That(planners[1].GetProperty("served_fraction").GetProperty("mean").GetDouble(), Is.InRange(0.1, 1));
        Assert.That(planners[1].GetProperty("served_fraction").GetProperty("sd").GetDouble(), Is.Positive);
        Assert.That(result.GetProperty("fleet_sizes").GetArrayLength(), Is.EqualTo(2));
        Assert.That(page.Split("<figure").Length - 1, Is.EqualTo(11));
        Assert.That(page, Does.Not.Match("(src|href)=\"[^#d]"));
        var service = File.ReadLines(scratch.PathOf("out/service.csv")).Where(line => line.Contains("oracle,"));
        Assert.That(
            5 * service.Average(line => double.Parse(line.Split(',')[2])),
            Is.EqualTo(planners[1].GetProperty("riders").GetProperty("mean").GetDouble()).Within(1e-6));
        Assert.That(File.ReadLines(scratch.PathOf("out/runs.csv")).Count(), Is.EqualTo(1 + (2 * ((3 * 2) + 9))));
    }

    [Test]
    public void Where_nobody_hails_the_share_keeps_its_numbers_and_a_warning_says_why()
    {
        using var scratch = new ScratchFolder();
        var scenario = scratch.Write("quiet.yaml", "routes: [{count: 2}]\nplanner: {risk: 0.9}");

        var run = CommandRun.Of([.. Brief, scenario, "--planner", "sensing", "--json"]);

        var served = run.Json.GetProperty("planners")[0].GetProperty("served_fraction");
        Assert.That((served.GetProperty("mean").GetDouble(), served.GetProperty("sd").GetDouble()), Is.EqualTo((0, 0)));
        Assert.That(run.Errors, Does.Contain("nobody hailed").And.Contain("planner.risk has no effect"));
    }

    [TestCase("--jsno", "--json", "simulate has no option --jsno. The nearest is --json.")]
    [TestCase("config/maps/paper-campus.geojson", "--json", "this is a map, not a scenario")]
    [TestCase("-p", "hail.range_m:=2", "could wait where nobody can hail it")]
    [TestCase("-p", "hail.patience_s:=0", "come and go between two steps")]
    [TestCase("-p", "sensor.max_gap_s:=0.5", "no walker would be followed")]
    [TestCase("-p", "fleet.self_dispatch_s:=0.5", "must be 0, or at least 2")]
    [TestCase("--param=planner.node_risk.nodes:=[99]", "--param=planner.node_risk.values:=[0.5]", "has no node 99")]
    [TestCase("--planner", "orakle", "The nearest is oracle")]
    [TestCase("--fleet-sizes", "5-2", "within 1-500")]
    [TestCase("--map", "absent.geojson", "absent.geojson: no such file")]
    public void Bad_input_exits_2_with_the_cause(string option, string value, string cause)
    {
        var run = CommandRun.Of([.. Brief, option, value]);

        Assert.That((run.ExitCode, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Errors, Does.Contain(cause));
    }
}
