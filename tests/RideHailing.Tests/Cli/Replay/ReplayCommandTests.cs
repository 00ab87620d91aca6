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

        string[] replay = ["replay", bag, "--map", map, "--csv", scratch.PathOf("flows.csv"), "-p", "planner.risk:=0.7"];

        Assert.That(Under("de_DE.UTF-8", replay), Is.EqualTo(Under("C", replay)).And.Match(@"\n1,0,10,12\d\.\d,3\.\d"));
        Assert.That(Under("de_DE.UTF-8", "bag", "info", bag), Is.EqualTo(Under("C", "bag", "info", bag)));
    }
}
