using RideHailing.Core.Journal;
using RideHailing.Core.Rides;
using RideHailing.Maps;
using RideHailing.Nodes.Storage;

namespace RideHailing.Tests.Cli.Storage;

internal sealed class RidesCommandTests
{
    private const string Map = "config/maps/paper-campus.geojson";
    private const string Zone = "service.time_zone:=America/New_York";

    // 03:59 on 2 January 2024 in UTC is 22:59 on the first in New York.
    private const double LateS = 1_704_167_940;

    [Test]
    public void An_export_has_each_ride_once_is_safe_in_a_spreadsheet_and_can_be_simulated()
    {
        using var folder = new ScratchFolder();
        var campus = CampusFile.Read(Repository.PathOf(Map)).Campus;
        JournalEntry Entry(int number, RideState state, double afterS) =>
            JournalEntry.Of(new Ride(new(7, number), campus.Stops[0], campus.Stops[9]), "a", campus) with
            {
                Key = (ulong)afterS,
                At = new(LateS + afterS),
                State = state,
                Called = true,
                PickedUp = state is RideState.OnBoard or RideState.Done,
            };
        JournalEntry[] entries =
        [
            Entry(1, RideState.Asked, 0), Entry(1, RideState.OnBoard, 75), Entry(1, RideState.Done, 300),
            Entry(2, RideState.Refused, 7200) with { Text = "NoShuttle" },
            JournalEntry.Action("", "=cmd|calc, closed") with { Key = 1, At = new(LateS) },
        ];
        string[] stores = [folder.PathOf("a.db"), folder.PathOf("b.db")];
        foreach (var (i, path) in stores.Index())
        {
            using var store = StateStore.Open(path, campus, replaceDamaged: false, Assert.Fail);
            store.Write(new(NodeState.None, [], []) { Entries = i == 0 ? entries[..2] : entries[1..] });
        }

        string Export(params string[] more) =>
            CommandRun.Of(["rides", "export", .. stores, "-p", Zone, .. more]).Output;
        var csv = Export("--map", Map);

        var rows = csv.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.That(rows, Has.Length.EqualTo(3));
        Assert.That(rows[1], Does.StartWith(
            "r00000007_1,2024-01-01T22:59:00-05:00,2024-01-01T23:00:15-05:00,2024-01-01T23:04:00-05:00,"
            + "done,,call,1,a,75,"));
        Assert.That(rows[2], Does.Contain("refused,no_shuttle"));
        Assert.That(Export("--from", "2024-01-02"), Does.Not.Contain("done").And.Contain("refused"));
        Assert.That(Export("--actions"), Does.EndWith(",\"'=cmd|calc, closed\"\n"));
        var study = CommandRun.Of(
            "simulate", "--trips", folder.Write("rides.csv", csv), "--map", Map, "--planner", "parked", "--runs", "1",
            "-p", Zone, "-p", "service.hours:=22:00-02:00", "--json").Json;
        Assert.That(
            (study.GetProperty("customers").GetDouble(), study.GetProperty("bad_rows").GetInt32()), Is.EqualTo((2, 0)));
    }

    [Test]
    public void A_store_of_release_0_1_0_has_an_empty_log()
    {
        var run = CommandRun.Of("rides", "export", "tests/RideHailing.Tests/Nodes/Storage/version-1.db");

        Assert.That((run.ExitCode, run.Output.Count(letter => letter == '\n')), Is.EqualTo((0, 1)));
        Assert.That(run.Errors, Does.Contain("empty"));
    }
}
