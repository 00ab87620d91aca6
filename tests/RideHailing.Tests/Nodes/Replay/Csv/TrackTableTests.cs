using System.Text;
using RideHailing.Nodes.Replay;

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

    private static LinkFlow[] Replay(string text, Encoding? encoding = null, Action<string>? warn = null)
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch.PathOf("tracks.csv"), text, encoding ?? Encoding.UTF8);
        return [.. StreetRecording.Replay([scratch.PathOf("tracks.csv")], warn: warn).Flows];
    }
}
