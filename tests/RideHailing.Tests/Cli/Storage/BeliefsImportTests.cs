using RideHailing.Core.Evidence;
using RideHailing.Maps;
using RideHailing.Nodes.Storage;

namespace RideHailing.Tests.Cli.Storage;

public class BeliefsImportTests
{
    private static readonly string Map =
        Repository.PathOf("tests/RideHailing.Tests/Data/simulate/named/campus.geojson");

    [Test]
    public void A_trip_log_seeds_a_store_in_local_hours_and_never_counts_twice()
    {
        using var folder = new ScratchFolder();
        var store = folder.PathOf("coordinator.db");
        var log = folder.Write(
            "log.csv",
            "time,from,to\n2024-03-25 08:10,Halls,Quad\n2024-03-25 08:40,Halls,Library\n2024-03-25 23:00,Quad,Halls");
        string[] import =
        [
            "beliefs", "import", log, store, "--map", Map,
            "-p", "service.hours:=08:00-09:00", "-p", "service.time_zone:=Asia/Tokyo",
        ];

        Assert.That(CommandRun.Of(import).Errors, Does.Contain("Took 2 trips").And.Contain("1 are outside"));
        Assert.That(CommandRun.Of(import).Errors, Does.Contain("keeps its own evidence of 1 of those hours"));

        var campus = CampusFile.Read(Map).Campus;
        var pages = StateStore.ReadEvidence(store, campus, Assert.Fail);
        var totals = EvidenceTotals.Of(campus, pages);
        Assert.That(
            DateTimeOffset.FromUnixTimeSeconds((long)pages.Single().Page.StartS),
            Is.EqualTo(new DateTimeOffset(2024, 3, 24, 23, 0, 0, TimeSpan.Zero)));
        Assert.That(totals.Pickups, Is.EqualTo([0.0, 0, 0, 2, 0]));
        Assert.That(totals.WatchedS, Has.All.EqualTo(3600));
    }

    [Test]
    public void Exported_flows_come_back_the_same_however_often_they_are_imported()
    {
        using var folder = new ScratchFolder();
        var (first, second) = (folder.PathOf("first.db"), folder.PathOf("second.db"));
        var typed = folder.Write("typed.csv", "from,to,count,window_s\n0,1,7,9000.5\n1,0,0,12\n0,2,5,60\n");
        Assert.That(
            CommandRun.Of("beliefs", "import", typed, first, "--map", Map).Errors,
            Does.Contain("line 4: the map has no link from 0 to 2"));
        var exported = CommandRun.Of("beliefs", "export", first, "--map", Map).Output;

        CommandRun.Of("beliefs", "import", folder.Write("flows.csv", exported), second, "--map", Map);
        CommandRun.Of("beliefs", "import", folder.PathOf("flows.csv"), second, "--map", Map);

        Assert.That(exported, Does.Contain("\n0,1,7,9000.5,").And.Contain("\n1,0,0,12,"));
        Assert.That(CommandRun.Of("beliefs", "export", second, "--map", Map).Output, Is.EqualTo(exported));
    }
}
