using System.Text;
using System.Text.Json;
using RideHailing.Tests.Nodes.Replay;

namespace RideHailing.Tests.Cli.Replay;

internal sealed class ReplayCommandTests
{
    [Test]
    public void A_bag_many_times_the_size_of_the_heap_is_replayed()
    {
        const int HeapBytes = 16 << 20;
        using var scratch = new ScratchFolder();

        // Each second holds four frames of three 1 KB objects.
        var bag = new StreetRecording { Seconds = 6000 }.Write(scratch.PathOf("long"));
        var map = scratch.Write("map.geojson", StreetRecording.Map);
        var start = CommandRun.StartInfo("replay", bag, "--map", map, "--json");
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{HeapBytes:X}";

        var links = CommandRun.Of(start).Json.GetProperty("links");

        Assert.That(links[1].GetProperty("count").GetInt32(), Is.EqualTo(600));
    }

    [Test]
    public void The_report_draws_the_flows_and_keeps_a_bags_name_as_text()
    {
        using var scratch = new ScratchFolder();
        var bag = new StreetRecording().Write(scratch.PathOf("<b>"));
        var map = scratch.Write("map.geojson", StreetRecording.Map);

        var run = CommandRun.Of("replay", bag, "--map", map, "--report", scratch.PathOf("out"));

        Assert.That(run.ExitCode, Is.Zero, run.Errors);
        Assert.That(
            File.ReadAllText(scratch.PathOf("out/index.html")),
            Does.Contain("<svg").And.Contain("10 walkers").And.Contain("&lt;b&gt;").And.Not.Contain("<b>"));
    }

    [Test]
    public void The_tally_is_printed_and_the_uncounted_are_drawn()
    {
        using var scratch = new ScratchFolder();
        var rows = Enumerable.Range(0, 10).Select(t => $"{t},1,{1.4 * t},0\n{t},2,5,3\n{t},3,-4,{t - 5}\n{t},4,-9,3\n");
        var map = scratch.Write("map.geojson", StreetRecording.Map);
        string[] replay = ["replay", scratch.Write("tracks.csv", $"t,id,x,y\n{string.Concat(rows)}"), "--map", map];

        var people = CommandRun.Of([.. replay, "--json"]).Json.GetProperty("people");
        var tables = CommandRun.Of([.. replay, "--report", scratch.PathOf("out.html")]).Output;

        Assert.That(
            JsonSerializer.Serialize(people),
            Is.EqualTo("""{"seen":4,"counted":1,"not_counted":{"standing":2,"crossing":1}}"""));
        Assert.That(tables, Does.Contain("4 people seen, 1 counted. Not counted: 2 standing, 1 crossing."));
        var page = File.ReadAllText(scratch.PathOf("out.html"));
        var scene = Encoding.UTF8.GetString(Convert.FromBase64String(page.Split("svg+xml;base64,")[1].Split('"')[0]));
        Assert.That(page, Does.Contain(">2 standing</text>"));
        Assert.That(scene.Split("r=\"2.5\""), Has.Length.EqualTo(1 + 3), "a dot at the end of each track");
    }

    [TestCase("", "A recording's name is empty.")]
    [TestCase("--jsno", "replay has no option --jsno. The nearest is --json.")]
    public void A_word_that_names_no_recording_is_refused_for_what_it_is(string word, string cause)
    {
        var run = CommandRun.Of("replay", word, "--map", "config/maps/paper-campus.geojson");

        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Errors, Does.Contain(cause));
    }

    [Test]
    public void The_flows_are_never_written_over_the_tracks()
    {
        const string Rows = "time,x,y\n1,0,0\n";
        using var scratch = new ScratchFolder();
        var (tracks, map) = (scratch.Write("tracks.csv", Rows), scratch.Write("map.geojson", StreetRecording.Map));

        var run = CommandRun.Of("replay", tracks, "--map", map, "--csv", tracks);

        Assert.That((run.ExitCode, File.ReadAllText(tracks)), Is.EqualTo((2, Rows)));
    }

    [Test]
    public void A_german_locale_gives_the_same_bytes()
    {
        using var scratch = new ScratchFolder();
        var bag = new StreetRecording().Write(scratch.PathOf("a"));
        var map = scratch.Write("map.geojson", StreetRecording.Map);
        string Under(string locale, params string[] arguments)
        {
            var start = CommandRun.StartInfo(arguments);
            start.Environment["LC_ALL"] = start.Environment["LANG"] = locale;
            var run = CommandRun.Of(start);
            Assert.That(run.ExitCode, Is.Zero, run.Errors);
            return run.Output + File.ReadAllText(scratch.PathOf("flows.csv"));
        }

        string[] replay = ["replay", bag, "--map", map, "--csv", scratch.PathOf("flows.csv"), "-p", "planner.risk:=.7"];

        Assert.That(Under("de_DE.UTF-8", replay), Is.EqualTo(Under("C", replay)).And.Match(@"\n1,0,10,12\d\.\d,4\.\d"));
        Assert.That(Under("de_DE.UTF-8", "bag", "info", bag), Is.EqualTo(Under("C", "bag", "info", bag)));
    }
}
