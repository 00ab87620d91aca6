using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Demand;
using RideHailing.Maps;
using RideHailing.Nodes.Storage;
using RideHailing.Tests.Faults;
using RideHailing.Tests.Nodes.Replay;

namespace RideHailing.Tests.Cli.Storage;

internal sealed class BeliefsCommandTests
{
    [Test]
    public void A_replay_seeds_a_store_which_exports_the_same_flows_however_often_it_is_imported()
    {
        using var folder = new ScratchFolder();
        var bag = new StreetRecording { Seconds = 600 }.Write(folder.PathOf("bag"));
        var map = folder.Write("map.geojson", StreetRecording.Map);
        var (seed, store) = (folder.PathOf("seed.db"), folder.PathOf("new/coordinator.db"));
        var replayed = CommandRun.Of("replay", bag, "--map", map, "--json", "--store", seed).Json.GetProperty("links");

        Assert.That(CommandRun.Of("beliefs", "import", seed, store, "--map", map).ExitCode, Is.Zero);
        Assert.That(CommandRun.Of("beliefs", "import", seed, store, "--map", map).ExitCode, Is.Zero);

        var exported = CommandRun.Of("beliefs", "export", store, "--map", map, "--json").Json.GetProperty("links");
        Assert.That(replayed[1].GetProperty("count").GetInt32(), Is.Positive);
        Assert.That(exported.GetRawText(), Is.EqualTo(replayed.GetRawText()));

        // Months later and at another hour of the day, a shuttle that has seen nothing believes what the bag showed.
        var campus = CampusFile.Read(map).Campus;
        var fleet = new FaultFleet(seed: 1, shuttles: 1, coordinators: 1, campus);
        fleet.NowS += (900 * 86400) + (5 * 3600);
        fleet.Shuttles[0].Start();
        fleet.Coordinators[0].Start(new(NodeState.None, StateStore.ReadEvidence(store, campus, Assert.Fail)));
        fleet.Run(30);
        var shown = new BeliefSettings().LinkPrior
            .After(replayed[1].GetProperty("count").GetDouble(), replayed[1].GetProperty("window_s").GetDouble());
        Assert.That(
            fleet.Shuttles[0].Fleet.BeliefsAt(new RosTime(fleet.NowS)).Link(new LinkId(1)).Mean,
            Is.EqualTo(shown.Mean).Within(10).Percent);
    }

    [Test]
    public void A_file_that_is_no_store_is_refused_and_left_alone()
    {
        using var folder = new ScratchFolder();
        var map = folder.Write("map.geojson", StreetRecording.Map);
        var source = Repository.PathOf("tests/RideHailing.Tests/Nodes/Storage/version-1.db");

        var run = CommandRun.Of("beliefs", "import", source, map, "--map", map);

        Assert.That((run.ExitCode, run.Errors.Contains("not a ridehail store")), Is.EqualTo((2, true)), run.Errors);
        Assert.That(File.ReadAllText(map), Is.EqualTo(StreetRecording.Map));
    }
}
