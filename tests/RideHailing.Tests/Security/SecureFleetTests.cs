using System.Diagnostics;
using System.Net.Http.Json;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Dashboard.Operator;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Rcl;
using RideHailing.Tests.Dashboard.Page;
using RideHailing.Tests.Nodes.Live;
using Activity = RideHailing.Core.Fleet.Messages.Activity;

namespace RideHailing.Tests.Security;

/// <summary>
/// Real nodes under the shipped policy, on loopback. The test joins them with one set of keys at a time, since the
/// participants of one process share their security plugins.
/// </summary>
internal sealed class SecureFleetTests
{
    private static readonly Policy.Grant[] Everything = [new("publish", "*"), new("subscribe", "*")];

    private DdsDomain domain;
    private Keystore keystore;
    private ScratchFolder folder;
    private bool onRcl;

    [SetUp]
    public void Prepare()
    {
        domain = new DdsDomain();
        keystore = new Keystore(domain.Id);
        folder = new ScratchFolder();
        onRcl = false;
    }

    [TearDown]
    public void Clear()
    {
        domain?.Dispose();
        keystore?.Dispose();
        folder?.Dispose();
    }

    [TestCase("embedded")]
    [TestCase("rcl")]
    public void A_node_without_the_fleets_keys_neither_reads_evidence_nor_moves_a_shuttle(string transport)
    {
        onRcl = transport == "rcl";
        string[] packages = ["ride_hailing_msgs", "autoware_perception_msgs"];
        if (onRcl && !(RclTransport.IsAvailable && packages.All(TypeSupport.IsInstalled)))
        {
            Assert.Ignore($"No ROS 2 with {string.Join(" and ", packages)} is sourced.");
        }

        using var otherFleet = new Keystore(domain.Id);
        var trusted = keystore.Add("/trusted", Everything);
        string[] parked = ["-p", "navigation.mode:=goal-pose", "-p", "shuttle.pose_timeout_s:=3600"];
        using var shuttle = Start("shuttle", "/east", transport, [.. parked, "-r", "__ns:=/east", "-r", "/tf:=tf"]);
        using (var vehicle = Join(trusted))
        {
            vehicle.Park("east", x: 25);
            vehicle.Await(() => vehicle.Status("east")?.Activity == Activity.Idle && vehicle.EvidenceHeard > 0);
        }

        // However slow the machine, those without keys get three times as long as it takes with them.
        var patience = TimeSpan.FromSeconds(3) + (3 * TimeToHearWith(trusted));
        foreach (var keys in new[] { null, otherFleet.Add("/trusted", Everything) })
        {
            using var stranger = Join(keys);
            var clock = Stopwatch.StartNew();
            stranger.Await(() => clock.Elapsed > patience, Commands(stranger));
            Assert.That((stranger.EvidenceHeard, stranger.Status("east")), Is.EqualTo((0, (object?)null)));
        }

        using var insider = Join(trusted);
        insider.Await(() => insider.Status("east") is not null);
        Assert.That(
            insider.Status("east") is { Activity: Activity.Idle, Riders: 0, OrderNumber: 0, Authority.Term: 0 },
            $"It was moved: {insider.Status("east")}");

        // The very same commands work with the keys, and so does the coordinator under its own policy.
        insider.Await(() => insider.Status("east") is { Riders: 1, OrderNumber: 1 }, Commands(insider));
        using var coordinator = Start("coordinator", "/coordinator", transport, []);
        insider.Await(() => insider.Status("east")?.Authority.Term == 2 && coordinator.Log.Contains("east has joined"));
        Assert.That(shuttle.Log + coordinator.Log, Does.Not.Contain("without security").And.Not.Contain("Dropped"));
    }

    [TestCase("/east/goal")]
    [TestCase("/east/hail")]
    [TestCase("/east/goal_pose")]
    [TestCase("/fleet/heartbeat")]
    public void One_shuttles_keys_cannot_command_another(string topic)
    {
        using var west = Join(keystore.Add("/west"));

        using var own = west.Node.Advertise<HailMessage>("/west/goal_pose", Qos.Default);

        Assert.That(() => west.Node.Advertise<HailMessage>(topic, Qos.Default), Throws.TypeOf<IOException>());
    }

    [Test]
    public void The_operators_page_works_under_the_shipped_policy()
    {
        using var shuttle = Start("shuttle", "/east", "embedded", ["-r", "__ns:=/east"]);
        using var coordinator = Start("coordinator", "/coordinator", "embedded", []);
        using var page = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        page.BaseAddress = GridFleet.AddressOf(coordinator);
        void Rest() => Thread.Sleep(200);

        Eventually.Holds(() => page.GetStringAsync("api/fleet").Result.Contains("publishes /east/tracks"), Rest);
        var command = new { Shuttle = "east", InService = false };
        Eventually.Holds(() => page.PostAsJsonAsync("api/service", command).Result.IsSuccessStatusCode, Rest);

        Eventually.Holds(() => shuttle.Log.Contains("OutOfService"));
    }

    [Test]
    public async Task The_operators_page_does_without_what_a_stricter_policy_forbids()
    {
        using var west = Join(keystore.Add("/west"));
        var roster = new Roster(lease: Duration.FromSeconds(6));
        roster.Receive(new ShuttleStatus(new("east", 1, 0), 1, Activity.Idle), new RosTime(0));
        var reports = new ShuttleReports(west.Node, roster);

        reports.KeepListening();
        var reply = await new ServiceSwitch(west.Node, roster, reports).Set("east", inService: false);

        Assert.That((reports.ProblemsOf("east"), reply.Status), Is.EqualTo(((object?)null, 409)));
    }

    [Test]
    public void A_node_whose_enclave_is_missing_does_not_start()
    {
        var start = StartInfo("coordinator", keystore.Add("/east").Keystore, "/absent", "embedded", []);

        var run = CommandRun.Of(start);

        Assert.That((run.ExitCode, run.Errors.Contains("enclaves/absent lacks")), Is.EqualTo((2, true)), run.Errors);
    }

    private static Action Commands(FleetProbe probe)
    {
        var goals = probe.Node.Advertise<GoalOrderMessage>("/east/goal", Qos.Default);
        var hails = probe.Node.Advertise<HailMessage>("/east/hail", Qos.Default);
        var sender = new Sender("probe", 1, Street.Campus.Fingerprint);
        var wait = new Goal(GoalKind.Wait, [new NodeId(3)], "test");
        var order = new GoalOrder(
            sender, new(1, sender.Source), 1, "east", wait, probe.Node.Clock.Now + Duration.FromSeconds(3600));
        return () =>
        {
            goals.Publish(new FleetEncoder(Street.Campus).Encode(order));
            hails.Publish(new HailMessage(40));
        };
    }

    private TimeSpan TimeToHearWith(SecurityOptions keys)
    {
        var clock = Stopwatch.StartNew();
        using var probe = Join(keys);
        probe.Await(() => probe.Status("east") is not null);
        return clock.Elapsed;
    }

    /// <summary>Secure Fast DDS and secure Cyclone do not connect, so the test uses what the nodes use.</summary>
    private FleetProbe Join(SecurityOptions? keys)
    {
        if (!onRcl)
        {
            return new(domain.Options with { Security = keys });
        }

        NativeEnvironment.KeepToLoopback();
        NativeEnvironment.Set("ROS_SECURITY_ENABLE", keys is null ? "false" : "true");
        NativeEnvironment.Set("ROS_SECURITY_STRATEGY", "Enforce");
        NativeEnvironment.Set("ROS_SECURITY_KEYSTORE", keys?.Keystore ?? "");
        try
        {
            return new(RclTransport.Open("probe", "/", domain.Id, keys?.EnclaveOverride));
        }
        finally
        {
            NativeEnvironment.Set("ROS_SECURITY_ENABLE", "false");
        }
    }

    private NodeProcess Start(string command, string enclave, string transport, string[] more) =>
        new(StartInfo(command, keystore.Add(enclave).Keystore, enclave, transport, more));

    private ProcessStartInfo StartInfo(string command, string keys, string enclave, string transport, string[] more)
    {
        string[] ros = ["--ros-args", "--enclave", enclave, "-p", $"ros.transport:={transport}", .. more];
        var start = NodeProcess.StartInfo(domain, [command, "--map", FleetProbe.WriteMap(folder), .. ros]);
        start.Environment["ROS_SECURITY_ENABLE"] = "true";
        start.Environment["ROS_SECURITY_STRATEGY"] = "Enforce";
        start.Environment["ROS_SECURITY_KEYSTORE"] = keys;
        return start;
    }
}
