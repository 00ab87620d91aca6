using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Faults;

/// <summary>Two shuttles and two coordinators, each a real process on a host of its own, in real time.</summary>
internal sealed class PartitionTests
{
    private static readonly string[] Shuttles = ["east", "west"];
    private static readonly string[] Hosts = [.. Shuttles, "first", "second"];

    private readonly Dictionary<string, NodeProcess> processes = [];
    private readonly Dictionary<string, BeliefsMessage> beliefs = [];
    private readonly Dictionary<string, (AuthorityMessage Claim, double TimeS)> heartbeats = [];
    private ScratchFolder folder = null!;
    private FleetProbe probe = null!;

    private double NowS => probe.Node.Clock.Now.Seconds;

    /// <summary>The one coordinator heard of late, if there is just one.</summary>
    private string? Leader =>
        heartbeats.Where(each => NowS - each.Value.TimeS < 3).ToList() is [var only] ? only.Key : null;

    [TearDown]
    public void Stop()
    {
        processes.Values.ToList().ForEach(process => process.Dispose());
        probe?.Dispose();
        folder?.Dispose();
    }

    [Test]
    public void A_partition_packet_loss_and_sigkill_end_in_equal_beliefs_and_one_goal_each()
    {
        var network = new PrivateNetwork(Hosts);
        Listen();
        Array.ForEach(Hosts, Start);
        probe.Await(() => EachHasOneLiveGoal() && beliefs.Count == Hosts.Length);

        // Only the east shuttle sees the street's first link.
        network.Set(lossPercent: 20, cutOff: "east");
        var healS = NowS + 60;
        probe.Await(() => NowS >= healS);
        Assert.That(probe.Status("east") is { SelfDispatching: true, Goal.Nodes.Length: > 0 }, "It plans for itself.");
        var seenApart = Walkers("east");
        Assert.That(Walkers("west"), Is.LessThan(seenApart - 3), "The partition kept evidence apart.");

        network.Set(lossPercent: 20);
        Time("heal", () => EachHasOneLiveGoal() && Hosts.All(host => Walkers(host) >= 0.95 * seenApart));

        var (leader, term) = (Leader!, heartbeats[Leader!].Claim.Term);
        Kill(leader);
        Time("take over", () => heartbeats.Any(each => each.Key != leader && each.Value.Claim.Term > term));
        Start(leader);

        KillWithRiderOnBoard("west");
        probe.Await(EachHasOneLiveGoal);

        // With no more poses or tracks there is no new evidence.
        probe.Streets.Clear();
        var quietS = NowS + 5;
        Time("agree", () => beliefs.Values.All(each => each.Stamp.Seconds > quietS)
            && beliefs.Values.DistinctBy(each => (each.EvidenceDigest, each.Stamp.Sec / 60)).Count() == 1);
        Assert.That(beliefs.Values.Select(each => each.Links), Has.All.EqualTo(beliefs["first"].Links));
        Assert.That(beliefs.Values.Select(each => each.Nodes), Has.All.EqualTo(beliefs["first"].Nodes));
        Assert.That(processes.Values.Select(process => process.Stop("TERM")), Has.All.Zero);
    }

    private void Listen()
    {
        folder = new ScratchFolder();
        probe = new FleetProbe(new DdsOptions(0) { Range = DiscoveryRange.Subnet });
        probe.Park("east", x: 25);
        probe.Park("west", x: 150);
        probe.Node.Subscribe<HeartbeatMessage>(
            "/fleet/heartbeat", Qos.Default, beat => heartbeats[beat.Sender.Name] = (beat.Authority, NowS));
        foreach (var host in Hosts)
        {
            var topic = Shuttles.Contains(host) ? $"/{host}/shuttle/beliefs" : $"/{host}/beliefs";
            probe.Node.Subscribe<BeliefsMessage>(topic, Qos.Default, message => beliefs[host] = message);
        }
    }

    private void Start(string host)
    {
        string[] own = Shuttles.Contains(host)
            ? ["shuttle", "--ros-args", "-r", $"__ns:=/{host}", "-r", "/tf:=tf", "-p", "navigation.mode:=goal-pose"]
            : ["coordinator", "--ros-args", "-r", $"__node:={host}"];

        // The test's vehicles slide along the centre line, so they cannot drive the loop of a car's U-turn.
        string[] common =
        [
            "-p", "ros.transport:=embedded", "-p", $"storage.folder:={folder.Root}",
            "-p", "vehicle.turn_radius_m:=0", "-p", "vehicle.lane_offset_m:=0",
        ];
        processes[host] = new NodeProcess(PrivateNetwork.On(
            host, CommandRun.StartInfo([.. own, .. common, "--", "--map", FleetProbe.WriteMap(folder)])));
    }

    private void Kill(string host)
    {
        Assert.That(processes[host].Stop("KILL"), Is.EqualTo(128 + 9));
        processes.Remove(host, out var process);
        process!.Dispose();
    }

    private void KillWithRiderOnBoard(string shuttle)
    {
        var hails = probe.Node.Advertise<HailMessage>($"/{shuttle}/hail", Qos.Default);
        probe.Await(() => probe.Status(shuttle)!.Riders == 1, () => hails.Publish(new HailMessage(20)));
        hails.Dispose();
        probe.Await(() => probe.Status(shuttle)!.Activity == Activity.Riding);
        var run = probe.Status(shuttle)!.Sender.Run;
        Kill(shuttle);
        Start(shuttle);
        probe.Await(() => probe.Status(shuttle) is { Activity: Activity.Riding } status && status.Sender.Run != run);
        probe.Streets[Array.IndexOf(Shuttles, shuttle)].Parked = false;
        probe.Await(() => probe.Status(shuttle) is { Activity: Activity.Alighting, ReadyAt: 20 });
    }

    private bool EachHasOneLiveGoal() => Leader is { } leader && Shuttles.All(shuttle =>
        probe.Status(shuttle) is { SelfDispatching: false, Goal.Nodes.Length: > 0 } status
        && (GoalKind)status.Goal.Kind != GoalKind.Ride && status.Authority == heartbeats[leader].Claim);

    private double Walkers(string host) =>
        beliefs[host].Links.Single(link => link.Link == new LinkMessage(10, 20)).Count;

    private void Time(string what, Func<bool> done)
    {
        var startS = NowS;
        probe.Await(done, text: what);
        TestContext.Progress.WriteLine($"It took {NowS - startS:F1} s to {what}.");
    }
}
