using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Live;
using RideHailing.Nodes.Storage;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Nodes.Storage;

internal sealed class NodeStorageTests
{
    [TestCase("", false, "/home/robot/ridehail/domain_7/campus.east.shuttle.db")]
    [TestCase("", true, null)]
    [TestCase("/var/lib/fleet", true, "/var/lib/fleet/campus.east.shuttle.db")]
    public void A_store_is_named_after_its_node_and_a_simulation_has_none_unless_asked(
        string folder, bool simulated, string? path)
    {
        var environment = new Dictionary<string, string> { ["ROS_HOME"] = "/home/robot", ["ROS_DOMAIN_ID"] = "7" };
        var (settings, name) = (new StorageSettings { Folder = folder }, new NodeName("shuttle", "/campus/east"));

        Assert.That(settings.PathFor(name, simulated, environment.GetValueOrDefault), Is.EqualTo(path));
        Assert.That((settings with { Enabled = false }).PathFor(name, simulated, _ => null), Is.Null);
    }

    [Test]
    public void A_full_disk_is_a_diagnostic_and_all_is_stored_once_there_is_room()
    {
        using var folder = new ScratchFolder();
        if (Shell.Run($"mount -t tmpfs -o size=1m full {folder.Root}") != 0)
        {
            Assert.Ignore("Mounting a small disk needs root.");
        }

        try
        {
            AssertRecovers(
                folder.PathOf("east.db"),
                "full",
                breakIt: () => Shell.Run($"cat /dev/zero > {folder.PathOf("filler")}"),
                mendIt: () => File.Delete(folder.PathOf("filler")));
        }
        finally
        {
            Shell.Run($"umount -l {folder.Root}");
        }
    }

    [Test]
    public void A_store_that_is_deleted_under_a_node_is_made_again()
    {
        using var folder = new ScratchFolder();
        AssertRecovers(folder.PathOf("east.db"), "east.db", () => File.Delete(folder.PathOf("east.db")), () => { });
    }

    [Test]
    public void A_second_node_on_one_store_runs_without_it_until_it_is_free()
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("east.db");
        using var first = StateStore.Open(path, Street.Campus, replaceDamaged: true, Assert.Fail);
        AssertRecovers(path, "in use by another process", () => { }, first.Dispose);
    }

    [Test]
    public void After_a_restart_a_hail_ends_the_wait_for_a_destination_but_not_an_open_doors_hold([Values] bool open)
    {
        using var folder = new ScratchFolder();
        void Live(Action<StreetFleet, ShuttleNode, Street> act)
        {
            using var fleet = new StreetFleet();
            var (shuttle, street) = fleet.AddShuttle("east", x: 25);
            var keeper = new StateKeeper(shuttle.Fleet, shuttle.Agent);
            using var storage = new NodeStorage(shuttle.Node, folder.PathOf("east.db"), keeper, shuttle.Diagnostics);
            fleet.Run(2);
            act(fleet, shuttle, street);
        }

        Live((_, shuttle, _) =>
        {
            shuttle.Hold(open);
            shuttle.HoldForDestination(true);
        });

        Live((fleet, shuttle, street) =>
        {
            Assert.That(shuttle.AwaitsDestination);
            Assert.That(shuttle.Hail(40).Success);
            fleet.Run(20);
            Assert.That(street.X, open ? Is.EqualTo(25) : Is.GreaterThan(40));
        });
    }

    [Test]
    public void After_sigkill_a_shuttle_has_its_evidence_and_carries_on_with_its_rider()
    {
        using var domain = new DdsDomain();
        using var folder = new ScratchFolder();
        using var probe = new FleetProbe(domain.Options);
        var hails = probe.Node.Advertise<HailMessage>("/east/hail", Qos.Default);
        NodeProcess Start()
        {
            var start = NodeProcess.StartInfo(domain, [
                "shuttle", "--map", FleetProbe.WriteMap(folder), "--ros-args", "-r", "__ns:=/east", "-r", "/tf:=tf",
                "-p", "navigation.mode:=goal-pose", "-p", "ros.transport:=embedded", "-p", "shuttle.boarding_s:=0"]);
            start.Environment["ROS_HOME"] = folder.Root;
            return new NodeProcess(start);
        }

        var path = folder.PathOf($"ridehail/domain_{domain.Id}/east.shuttle.db");
        using var killed = Start();
        probe.Park("east", x: 25);
        probe.Await(() => probe.Status("east")?.Activity == Activity.Idle);
        probe.Await(() => probe.Status("east")!.Riders == 1, () => hails.Publish(new HailMessage(40)));
        probe.Await(() => Stored(path).Pickups.Sum() == 1);
        killed.Stop("KILL");
        var run = probe.Status("east")!.Sender.Run;

        using var restarted = Start();

        probe.Await(() => probe.Status("east") is { Activity: Activity.Riding } status && status.Sender.Run != run);
        Assert.That(probe.Status("east")!.Goal.Nodes[^1], Is.EqualTo(40));
        Assert.That(restarted.Stop("TERM"), Is.Zero);
        Assert.That(Stored(path).Pickups.Sum(), Is.EqualTo(1));
    }

    private static EvidenceTotals Stored(string path) =>
        EvidenceTotals.Of(Street.Campus, StateStore.ReadEvidence(path, Street.Campus, Assert.Fail));

    private static void AssertRecovers(string path, string complaint, Action breakIt, Action mendIt)
    {
        using var fleet = new StreetFleet();
        var (shuttle, _) = fleet.AddShuttle("east", x: 25);
        void RunUntil(DiagnosticLevel level) => Eventually.Holds(
            () => StreetFleet.Diagnostic(shuttle.Diagnostics, "storage").Level == level, () => fleet.Run(1));
        var keeper = new StateKeeper(shuttle.Fleet, shuttle.Agent);
        using (new NodeStorage(shuttle.Node, path, keeper, shuttle.Diagnostics))
        {
            breakIt();
            fleet.Run(2);
            RunUntil(DiagnosticLevel.Error);
            Assert.That(StreetFleet.Diagnostic(shuttle.Diagnostics, "storage").Message, Does.Contain(complaint));
            fleet.Run(30);
            mendIt();
            RunUntil(DiagnosticLevel.Ok);
            shuttle.Stop();
        }

        var held = EvidenceTotals.Of(Street.Campus, shuttle.Fleet.Ledger);
        Assert.That(held.Walkers.Sum(), Is.Positive);
        Assert.That(Stored(path).WindowS, Is.EqualTo(held.WindowS).Within(1e-6));
    }
}
