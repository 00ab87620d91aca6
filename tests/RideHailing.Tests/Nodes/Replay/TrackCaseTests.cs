using System.Text;
using RideHailing.Core.Sensing;
using RideHailing.Maps;
using RideHailing.Nodes.Replay;
using RideHailing.Nodes.Settings;

namespace RideHailing.Tests.Nodes.Replay;

/// <summary>
/// Ordinary recordings that are easily misread, from Data/tracks. Each has a known number of walkers.
/// </summary>
internal sealed class TrackCaseTests
{
    [Test]
    public void A_short_busy_recording_gives_its_rate_in_an_interval_that_holds_it()
    {
        var east = Replay("busy-link-rate-halved/tracks.csv").On(0, 1);

        Assert.That((east.Count, east.WindowS), Is.EqualTo((48, 70.0)).Within(1));
        Assert.That(east.RatePerMin, Is.EqualTo(41).Within(1));
        Assert.That((east.RateLowPerMin, east.RateHighPerMin), Is.EqualTo((32.0, 52.0)).Within(1));
    }

    [Test]
    public void A_camera_that_sees_only_a_junction_counts_the_walkers_through_it()
    {
        var run = Replay("camera-at-junction/tracks.csv");

        LinkFlow[] through = [run.On(0, 1), run.On(1, 2), run.On(2, 1), run.On(1, 0)];
        Assert.That(through.Select(flow => flow.Count), Has.All.EqualTo(10));
        Assert.That(through.Select(flow => flow.RatePerMin), Has.All.EqualTo(5).Within(0.6));
        Assert.That(run.On(1, 3).WindowS + run.On(3, 1).WindowS, Is.Zero);
        Assert.That((run.People.Seen, run.People.Uncounted(UncountedReason.Standing)), Is.EqualTo((22, 2)));
        Assert.That(run.Warnings, Is.Empty);
    }

    [Test]
    public void A_camera_on_one_pavement_counts_its_walkers_and_says_that_the_other_may_be_unseen()
    {
        var run = Replay("camera-on-pavement/tracks.csv", "sensor.range_m:=40");

        Assert.That(run.On(0, 1).Count, Is.EqualTo(10));
        Assert.That(run.Warnings.Single(), Does.Contain("only one side of the street between nodes 0 and 1"));
    }

    [TestCase("camera-pixel-box/bag.mcap", 13, "tracks.field_of_view_deg:=[70]")]
    [TestCase("late-messages/bag.mcap", 31)]
    [TestCase("late-messages/wrong-stamps.mcap", 31)]
    [TestCase("localiser-jumps/bag.mcap", 0)]
    [TestCase("silent-when-empty/bag.mcap", 7, "tracks.silent_when_empty:=true")]
    [TestCase("zed-old-package/bag.mcap", 13)]
    public void A_bag_gives_what_its_clean_control_gives(string bag, int walkers, params string[] settings)
    {
        var control = Replay($"{Path.GetDirectoryName(bag)}/control.mcap", settings);

        var run = Replay(bag, settings);

        Assert.That((run.On(0, 1).Count, run.On(1, 0).Count), Is.EqualTo((walkers, 0)));
        Assert.That(run.On(0, 1).WindowS, Is.EqualTo(control.On(0, 1).WindowS).Within(2).Percent);
        Assert.That((run.People.Seen, run.People.Counted), Is.EqualTo((control.People.Seen, walkers)));
        Assert.That(run.Warnings, Is.Empty);
    }

    [Test]
    public void A_tracker_that_is_silent_when_it_sees_nobody_is_noticed() => Assert.That(
        Replay("silent-when-empty/bag.mcap").Warnings.Single(), Does.Contain("-p tracks.silent_when_empty:=true"));

    [Test]
    public void A_camera_that_is_taken_to_see_all_round_is_given_its_field_of_view() => Assert.That(
        Replay("camera-pixel-box/control.mcap").Warnings.Single(),
        Does.Match(@"'tracks.range_m:=\[20.0\]' -p 'tracks.field_of_view_deg:=\[(69|70).0\]' -p '\S+_deg:=\[0.0\]'"));

    [Test]
    public void Rows_with_stamps_of_their_own_give_what_rows_that_share_one_give()
    {
        var own = Replay("row-stamps-merge-walkers/own-stamp.csv").On(0, 1);

        Assert.That(own.Count, Is.EqualTo(6));
        Assert.That(own, Is.EqualTo(Replay("row-stamps-merge-walkers/same-stamp.csv").On(0, 1)));
    }

    [TestCase("aligned.txt")]
    [TestCase("units-row.csv")]
    [TestCase("frame-column.csv", "table.frame_rate_hz:=25")]
    public void A_table_is_read_in_its_own_layout(string file, params string[] settings)
    {
        var east = Replay($"track-layouts-refused/{file}", settings).On(0, 1);

        Assert.That((east.Count, east.WindowS), Is.EqualTo((2, 33.0)).Within(0.5));
    }

    [TestCase("track-layouts-refused/frame-column.csv", "no time column.*table.frame_rate_hz")]
    [TestCase("track-layouts-refused/lon-lat.csv", "longitude and latitude, but the map has no origin")]
    [TestCase("tracks-silent-zero/y-empty.csv", "line 2: the position is half empty: column 4")]
    public void A_table_that_cannot_be_placed_is_refused_with_the_cause(string file, string cause) =>
        Assert.That(() => Replay(file), Throws.TypeOf<InvalidDataException>().With.Message.Match(cause));

    [Test]
    public void Longitude_and_latitude_are_projected_by_the_maps_origin()
    {
        const string Origin = """{"ride_hailing":{"version":1,"origin":{"latitude_deg":48,"longitude_deg":11}},""";
        using var scratch = new ScratchFolder();
        var street = File.ReadAllText(PathOf("track-layouts-refused/street.geojson"));
        var map = scratch.Write("map.geojson", Origin + street[1..]);

        var run = CommandRun.Of("replay", PathOf("track-layouts-refused/lon-lat.csv"), "--map", map, "--json");

        var east = run.Json.GetProperty("links")[0];
        Assert.That(east.GetProperty("count").GetInt32(), Is.EqualTo(2));
        Assert.That(east.GetProperty("window_s").GetDouble(), Is.EqualTo(33).Within(0.5));
    }

    [TestCase("good.csv", 6, null)]
    [TestCase("every-3s.csv", 6, "3 s apart, which sensor.max_gap_s")]
    [TestCase("frame-numbers.csv", 0, "everyone seems to stand.*table.frame_rate_hz")]
    [TestCase("frame-numbers.csv", 6, null, "table.frame_rate_hz:=25")]
    public void No_table_gives_a_silent_zero(string file, int walkers, string? warning, params string[] settings)
    {
        var run = Replay($"tracks-silent-zero/{file}", settings);

        Assert.That((run.On(0, 1).Count, run.On(0, 1).WindowS > 0), Is.EqualTo((walkers, walkers > 0)));
        Assert.That(run.People.Seen, Is.EqualTo(6));
        Assert.That(run.Warnings.SingleOrDefault(), warning is null ? Is.Null : Does.Match(warning));
    }

    [Test]
    public void A_crowd_past_the_limits_is_tallied_and_warned_of()
    {
        using var scratch = new ScratchFolder();
        var rows =
            from t in Enumerable.Range(0, 3)
            from i in Enumerable.Range(0, 5000)
            select $"{t},{i},{(i % 100 * 0.2) - 10 + (t * 1.4):F2},{(i / 100 * 0.1) - 3:F2}\n";
        var table = scratch.Write("tracks.csv", "time_s,id,x_m,y_m\n" + string.Concat(rows));

        var run = Replay(table, PathOf("crowd-capped-silently/street.geojson"), []);

        Assert.That((run.People.Seen, run.People.Counted), Is.EqualTo((5000, run.On(0, 1).Count)));
        Assert.That(run.People.Uncounted(UncountedReason.OverLimit), Is.EqualTo(5000 - run.On(0, 1).Count));
        Assert.That(run.Warnings.Single(), Does.Contain("over a limit").And.Contain("4096"));
    }

    [Test]
    public void A_table_larger_than_the_heap_is_replayed()
    {
        const int HeapBytes = 16 << 20;
        const int Frames = 120_000;
        using var scratch = new ScratchFolder();
        using (var table = new StreamWriter(scratch.PathOf("tracks.csv"), append: false, Encoding.ASCII))
        {
            table.Write("time_s,id,x_m,y_m\n");
            for (var row = 0; row < 10 * Frames; row++)
            {
                var (frame, lane) = Math.DivRem(row, 10);
                var (lap, step) = Math.DivRem(frame + (15 * lane), 150);
                table.Write($"{frame / 10.0},{(10 * lap) + lane},{(0.14 * step) - 10:F2},{(0.8 * lane) - 4:F1}\n");
            }
        }

        var map = PathOf("large-csv-out-of-memory/street.geojson");
        var start = CommandRun.StartInfo("replay", scratch.PathOf("tracks.csv"), "--map", map, "--json");
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{HeapBytes:X}";

        var east = CommandRun.Of(start).Json.GetProperty("links")[0];

        Assert.That(east.GetProperty("count").GetInt32(), Is.EqualTo(Frames / 15).Within(10));
    }

    private static string PathOf(string file) => Repository.PathOf($"tests/RideHailing.Tests/Data/tracks/{file}");

    private static CaseRun Replay(string file, params string[] settings) =>
        Replay(PathOf(file), Directory.GetFiles(Path.GetDirectoryName(PathOf(file))!, "*.geojson").Single(), settings);

    private static CaseRun Replay(string path, string map, string[] settings)
    {
        var arguments = SettingsLoader.ParseArguments([.. settings.SelectMany(setting => new[] { "-p", setting })]);
        var bound = new SettingsBinder<ReplaySettings>(new()).Apply(new(), arguments.Parameters("/replay"));
        var warnings = new List<string>();
        using var replay = new FleetReplay(CampusFile.Read(map).Campus, bound, warnings.Add);
        replay.Add(path, CancellationToken.None);
        var result = replay.Run(null, CancellationToken.None);
        return new CaseRun([.. result.Flows], result.People, warnings);
    }

    private sealed record CaseRun(LinkFlow[] Flows, PeopleTally People, List<string> Warnings)
    {
        public LinkFlow On(int from, int to) => Flows.Single(flow => flow.From == from && flow.To == to);
    }
}
