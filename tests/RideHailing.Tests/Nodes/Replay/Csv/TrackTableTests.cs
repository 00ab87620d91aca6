using System.Text;
using RideHailing.Nodes.Replay;
using RideHailing.Nodes.Replay.Csv;

namespace RideHailing.Tests.Nodes.Replay.Csv;

internal sealed class TrackTableTests
{
    private const string Heading = "time_s,id,x_m,y_m\n";

    /// <summary>Three people walk east, 100 s apart, and the rows are in order of person.</summary>
    private static readonly string Clean = Heading + Rows((t, id, x) => $"{t:F1},{id},{x:F2},1.0");

    private static readonly TestCaseData[] Spellings =
    [
        new(Clean.Replace(',', ';').Replace('.', ',')) { TestName = "{m}(semicolons and decimal commas)" },
        new(Clean.Replace(',', '\t').Replace("\n", "\r\n")) { TestName = "{m}(tabs and CRLF)" },
        new($"sep=,\nTracks, 3 May\n\n{Clean.ToUpperInvariant()},,,\n\n") { TestName = "{m}(a title and empty rows)" },
        new(Clean.Replace(Heading, $"{Heading}s,,m,m\n# by the gate\n")) { TestName = "{m}(units and a comment)" },
        new(Heading + string.Join('\n', Clean.Split('\n')[1..].Reverse())) { TestName = "{m}(backward)" },
        new("Note,Y (m),X (m),Time (s)\n" + Rows((t, _, x) => $"\"a, \"\"b\"\"\", 1,\"{x:F2}\",{t}"))
        {
            TestName = "{m}(no ids, other headings and quotes)",
        },
        new(Heading + Rows((t, id, x) => $"{DateTime.UnixEpoch.AddSeconds(t):O},{id},{x:F2},1"))
        {
            TestName = "{m}(dates)",
        },
        new(Clean.Replace('\n', '\r') + Heading) { TestName = "{m}(CR, and the heading again)" },
        new("# Time (s)  id\t\tx  y\n" + Rows((t, id, x) => $"  {t,8:E7} {id}\t{x,8:F2}   1 "))
        {
            TestName = "{m}(aligned)",
        },
        new("t,id,x,y,class\n,,-,-,\n" + Rows((t, id, x) => $"{t},{id},{x:F2},1,{(id == 1 ? "Person." : "\uFF50ed")}"))
        {
            TestName = "{m}(dashes for units, and classes as typed)",
        },
        new("time_ms,id,x (cm),y/cm\n" + Rows((t, id, x) => $"{1000 * t},{id},{100 * x:F0},100"))
        {
            TestName = "{m}(units in the headings)",
        },
        new("t;id;x;y\n[ms];;[mm];[mm]\n" + Rows((t, id, x) => $"{1000 * t};{id};{1000 * x:F0};1000"))
        {
            TestName = "{m}(other units in a row)",
        },
        new("#framerate: 16 fps\n# id frame x/m y/m\n" + Rows((t, id, x) => $"{id}\t{16 * t}\t{x:F2}\t1"))
        {
            TestName = "{m}(frames, with their rate in a comment)",
        },
        new("time,id,x,y,note\n" + Rows((t, id, x) => $"{t},{id},{x:F2},1,\"two\r\nlines\""))
        {
            TestName = "{m}(a cell of two lines)",
        },
    ];

    [Test]
    public void A_fixed_sensor_is_taken_to_watch_between_the_rows()
    {
        var flows = Replay(Clean);

        Assert.That(flows.Select(flow => flow.Count), Is.EqualTo(new[] { 3, 0 }));
        Assert.That(flows[0].WindowS, Is.EqualTo(220 + (26 / 1.4)).Within(3));
    }

    [TestCaseSource(nameof(Spellings))]
    public void The_way_it_was_saved_changes_nothing(string text) =>
        Assert.That(Replay(text, Encoding.Unicode), Is.EqualTo(Replay(Clean)));

    [TestCase("", "frame", "id", "x_cm", "_", "y_cm")]
    [TestCase("a b c d e f\n", "frame", "id", "x_cm", "_", "y_cm")]
    [TestCase("Bild Nr Ost Höhe Nord z\n", "frame=bild", "id=Nr", "x_cm=Ost", "y_cm=Nord")]
    public void The_settings_can_say_which_column_is_which(string heading, params string[] columns)
    {
        var rows = Rows((t, id, x) => $"{10 * t} {id} {100 * x:F0} 170 100 0");

        var flows = Replay(heading + rows, table: new() { Columns = columns, FrameRateHz = 10 });

        Assert.That(flows, Is.EqualTo(Replay(Clean)));
    }

    [TestCase("'idd' is not a column that is read", "time", "idd", "x", "y")]
    [TestCase("names no y", "time", "id", "x")]
    [TestCase("names a column twice", "time", "x", "x", "y")]
    [TestCase("the 5 cells of table.columns", "time", "id", "_", "x", "y")]
    [TestCase("names 'east', but the heading has time_s, id, x_m, y_m", "x=east")]
    [TestCase("give every item as in x=HEADING, or none", "x=x_m", "y")]
    public void Columns_that_do_not_fit_are_refused(string expected, params string[] columns) => Assert.That(
        () => Replay(Clean, table: new() { Columns = columns }),
        Throws.TypeOf<InvalidDataException>().With.Message.Contains(expected));

    [TestCase(100, "too fast to walk, at 140 m/s.*table.unit_m")]
    [TestCase(1e-5, "longitude and latitude")]
    public void Places_that_are_not_in_metres_give_no_window_and_say_why(double scale, string cause)
    {
        var warnings = new List<string>();

        var flows = Replay(Heading + Rows((t, id, x) => $"{t},{id},{scale * x},0"), warn: warnings.Add);

        Assert.That(flows.Select(flow => flow.WindowS), Has.All.Zero);
        Assert.That(warnings.Single(), Does.Match(cause));
    }

    [Test]
    public void One_row_with_a_stray_stamp_or_place_adds_no_window(
        [Values("0,9,0,1", "900,9,0,1", "150,9,90,1")] string row) =>
        Assert.That(
            Replay($"{Clean}{row}\n", warn: _ => { })[0].WindowS, Is.EqualTo(Replay(Clean)[0].WindowS).Within(2));

    [Test]
    public void A_moving_sensor_adds_no_window_across_a_gap_and_says_so()
    {
        var warnings = new List<string>();
        var rows = Rows((t, id, x) => $"{t},{id},{x},1,{(id - 2) * 3},0,{(id == 2 ? "bicycle" : "Person")}");

        var flows = Replay($"time,id,x,y,sensor_x,sensor_y,class\n{rows}", warn: warnings.Add);

        Assert.That(flows[0].Count, Is.EqualTo(2));
        Assert.That(flows[0].WindowS, Is.EqualTo(3 * (18 + (38.7 / 1.4))).Within(5));
        Assert.That(warnings.Single(), Does.Contain("160 s without rows"));
    }

    [TestCase("1,2,3,4\n", "no heading row")]
    [TestCase("time,x,y,X\n", "line 1: column 2 is repeated")]
    [TestCase("time,x,y,sensor_x\n", "line 1: give both")]
    [TestCase(
        "Gate, May\ntime,id,x,north\n1,1,1,1\n", "line 2: the heading has no column for y. It has time, id, x, north")]
    [TestCase("t id x y z\n1 2 3 4 5\n2   3 4 5\n", "line 3: has 4 cells under 5 headings")]
    [TestCase("t,x,y\nmin,m,m\n1,2,3\n", "line 3: the unit 'min' of column 1 is not known")]
    [TestCase(Heading + "s,,cm,cm\n", "line 2: the unit 'cm' is not that of the heading of column 3")]
    [TestCase("t,x_px,y_px\n1,2,3\n", "in pixels")]
    [TestCase(Heading, "no rows")]
    [TestCase(Heading + "#VALUE!,a,2,3\n", "line 2: '#VALUE!' in column 1 is not a number")]
    [TestCase(Heading + "1,a,2,3\n\n2,a,east,3\n3,a,2,3\n", "line 4: 'east' in column 3 is not a number")]
    [TestCase(Heading + "1,a,2,3\n1,5,a,2,5,3,5\n", "line 3: has 7 cells under 4 headings")]
    [TestCase(Heading + "1.5,a,2,3\n2,a,\"1,234\",3", "line 3: '1,234' has another decimal mark than line 2")]
    [TestCase(Heading + "1700000000000,a,2,3\n", "line 2: the time 1700000000000 is too large")]
    [TestCase(Heading + "01/02/2024 10:00,a,2,3\n", "line 2: the time '01/02/2024 10:00' cannot be read")]
    [TestCase(Heading + "1,\"a,2,3\n", "line 2: a quotation mark")]
    public void What_is_wrong_or_ambiguous_is_named_with_its_line(string text, string expected) =>
        Assert.That(() => Replay(text), Throws.TypeOf<InvalidDataException>().With.Message.Contains(expected));

    [Test]
    public void A_legacy_code_page_and_a_row_without_end_are_refused_with_the_line()
    {
        Assert.That(
            () => Replay($"{Heading}1,a,2,3\n2,é,2,3\n", Encoding.Latin1),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains("line 3: not UTF-8"));
        Assert.That(
            () => Replay(Heading + new string('1', 2 << 20)),
            Throws.TypeOf<InvalidDataException>().With.Message.Contains("line 2: a row is longer than the limit"));
    }

    [Test]
    public void Random_damage_is_read_or_refused()
    {
        var refused = Damage.To(Clean[..400], ",;.\"-e9\n ", 200)
            .Count(text => Damage.IsRefused(() => Replay(text, warn: _ => { })));

        Assert.That(refused, Is.InRange(1, 199));
    }

    private static string Rows(Func<double, int, double, string> row) => string.Concat(
        from id in Enumerable.Range(1, 3)
        from step in Enumerable.Range(0, 41)
        select row((100 * id) + (step / 2.0), id, -14 + (0.7 * step)) + "\n");

    private static LinkFlow[] Replay(
        string text, Encoding? encoding = null, Action<string>? warn = null, TableSettings? table = null)
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch.PathOf("tracks.csv"), text, encoding ?? Encoding.UTF8);
        var settings = new ReplaySettings { Table = table ?? new() };
        return [.. StreetRecording.Replay([scratch.PathOf("tracks.csv")], settings, warn).Flows];
    }
}
