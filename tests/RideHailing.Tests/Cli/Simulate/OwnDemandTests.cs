using System.Text.Json;

namespace RideHailing.Tests.Cli.Simulate;

public class OwnDemandTests
{
    private const string Data = "tests/RideHailing.Tests/Data/simulate";
    private const string Map = $"{Data}/named/campus.geojson";

    private static readonly string[] Brief = ["simulate", "--planner", "parked", "--runs", "1"];

    [Test]
    public void Drawn_demand_is_called_so_in_every_output()
    {
        using var folder = new ScratchFolder();

        var text = CommandRun.Of([.. Brief, "--map", Map, "--report", folder.Root]).Output;

        Assert.That(text, Does.Contain("drawn at random"));
        Assert.That(File.ReadAllText(folder.PathOf("index.html")), Does.Contain("drawn at random"));
        Assert.That(File.ReadAllText(folder.PathOf("fleet.csv")), Does.Contain(",drawn,"));
    }

    [TestCase($"{Data}/named/od.csv", "trips", 42)]
    [TestCase($"{Data}/named/named.yaml", "routes", 30)]
    public void Counts_and_routes_by_name_give_their_customers(string file, string demand, double anHour)
    {
        var json = CommandRun.Of("simulate", file, "--map", Map, "--planner", "parked", "--runs", "8", "--json").Json;

        Assert.That(json.GetProperty("demand").GetString(), Is.EqualTo(demand));
        Assert.That(json.GetProperty("customers").GetDouble(), Is.EqualTo(anHour).Within(7));
    }

    [Test]
    public void Customers_who_pass_no_stop_are_counted_and_their_route_is_named()
    {
        var run =
            CommandRun.Of("simulate", $"{Data}/unreachable/s.yaml", "--runs", "3", "--planner", "parked", "--json");

        Assert.That(run.Errors, Does.Contain("Route 2 to 3").And.Contain("cannot be served"));
        Assert.That(run.Json.GetProperty("unservable").GetDouble(), Is.EqualTo(120).Within(20));
        Assert.That(Mean(run.Json, "served_of_all"), Is.EqualTo(0.17).Within(0.03));
    }

    [Test]
    public void The_report_opens_with_the_smallest_fleet_that_reaches_the_target()
    {
        // Two people set out at once from opposite corners, so one shuttle can serve only half.
        using var folder = new ScratchFolder();
        var log = folder.Write(
            "<b>.csv", "time,from,to\n2024-03-25 08:10,Library,Quad\n2024-03-25 08:10,Sports Hall,Quad\nx,0,1\n");
        string[] options = ["--fleet-sizes", "1-3", "--target-share", "90%", "-p", "service.hours:=08:00-08:15"];

        var run =
            CommandRun.Of([.. Brief, "--trips", log, "--map", Map, .. options, "--report", folder.Root, "--json"]);

        var page = File.ReadAllText(folder.PathOf("index.html"));
        Assert.That(run.Json.GetProperty("answer").GetProperty("shuttles").GetInt32(), Is.EqualTo(2));
        Assert.That(run.Json.GetProperty("bad_rows").GetInt32(), Is.EqualTo(1));
        Assert.That(run.Errors, Does.Contain("line 4"));
        Assert.That(page.Split("<h2>")[1], Does.StartWith("It takes 2 shuttles to serve 90% of the customers."));
        Assert.That(page, Does.Contain("a car that brakes").And.Contain("1 bad row").And.Not.Contain("<b>"));
        Assert.That(File.ReadAllText(folder.PathOf("hours.csv")), Does.Contain("parked,1,8,2,1\n"));
    }

    [Test]
    public void Exported_flows_become_customers_by_the_share_who_hail()
    {
        using var folder = new ScratchFolder();
        var flows = folder.Write("flows.csv", "from,to,count,window_s\n0,4,100,600\n4,2,100,600\n");
        string[] words = [.. Brief, "--flows", flows, "--map", Map, "--json"];

        var json = CommandRun.Of([.. words, "-p", "flows.customer_share:=0.5"]).Json;

        Assert.That(json.GetProperty("demand").GetString(), Is.EqualTo("routes"));
        Assert.That(json.GetProperty("customers").GetDouble(), Is.EqualTo(300).Within(60));
        Assert.That(CommandRun.Of(words).Errors, Does.Contain("cannot tell how many would hail"));
    }

    [Test]
    public void Bad_rows_of_flows_are_counted_and_a_file_of_them_names_the_first()
    {
        using var folder = new ScratchFolder();
        CommandRun Run(string rows) => CommandRun.Of(
        [
            .. Brief, "--flows", folder.Write("flows.csv", $"from,to,count,window_s\n{rows}"), "--map", Map, "--json",
            "-p", "flows.customer_share:=0.5", "-p", "scenario.duration_s:=60",
        ]);

        Assert.That(Run("0,4,9,\"1,600.5\"\n4,2,9,n/a\n").Json.GetProperty("bad_rows").GetInt32(), Is.EqualTo(1));
        Assert.That(Run("0,4,9,600 s\n").Errors, Does.Contain("line 2: '600 s' cannot be its window_s. No other row"));
    }

    [TestCase("0", "who wait up to 30 s for a shuttle and then walk. A shuttle has 1 seat.")]
    [TestCase("0.5", "50% call a shuttle, and walk unless one can come within 300 s. The rest wait up to 30 s")]
    [TestCase("1", "who call a shuttle, and walk unless one can come within 300 s. A shuttle has")]
    public void The_report_says_beside_its_answer_who_calls_and_who_hails(string share, string words)
    {
        using var folder = new ScratchFolder();
        string[] settings = ["-p", $"scenario.call_share:={share}", "-p", "scenario.duration_s:=120"];

        CommandRun.Of([.. Brief, "--map", Map, .. settings, "--report", folder.Root]);

        Assert.That(File.ReadAllText(folder.PathOf("index.html")).Split("<h2>")[1], Does.Contain(words));
    }

    [TestCase("--from", "2024-04-01", "Its trips are from 2024-03-25 to 2024-03-25")]
    [TestCase("--from", "03/04/2024", "is not a date such as")]
    [TestCase("--history-days", "-1", "from 0 to 400")]
    [TestCase("--target-share", "90", "such as 0.9 or 90%")]
    [TestCase("-p", "service.time_zone:=Boston", "an IANA name")]
    [TestCase("-p", "service.hours:=Sun 08:00-09:00", "no time within the run")]
    public void Bad_input_exits_2_with_the_cause(string option, string value, string cause)
    {
        using var folder = new ScratchFolder();
        var log = folder.Write("log.csv", "time,from,to\n2024-03-25 08:10,0,1\n");

        var run = CommandRun.Of([.. Brief, "--trips", log, "--map", Map, option, value]);

        Assert.That((run.ExitCode, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Errors, Does.Contain(cause));
    }

    [Test]
    public void On_a_week_of_real_trips_parked_shuttles_serve_what_an_independent_model_gives()
    {
        using var folder = new ScratchFolder();
        var (data, map) = (Repository.Shared("data/trips/mit-hubway"), folder.PathOf("mit.geojson"));
        CommandRun.Of("map", "import", $"{data}/streets.geojson", "--origin", "42.36682,-71.10042", "-o", map);

        var json = CommandRun.Of(
        [
            .. Brief, "--trips", $"{data}/trips.csv", "--map", map, "--from", "2016-10-17", "--to", "2016-10-21",
            "--history-days", "28", "-p", "service.hours:=07:00-21:00", "-p", "service.time_zone:=America/New_York",
            "-p", "hail.patience_s:=120", "-p", "scenario.physics:=paper", "--json",
        ]).Json;

        Assert.That(json.GetProperty("customers").GetInt32(), Is.EqualTo(2581));
        Assert.That(Mean(json, "served_fraction"), Is.EqualTo(0.413).Within(0.05));
        Assert.That(Mean(json, "empty_km_per_shuttle_day"), Is.EqualTo(49).Within(5));
    }

    private static double Mean(JsonElement json, string key) =>
        json.GetProperty("planners")[0].GetProperty(key).GetProperty("mean").GetDouble();
}
