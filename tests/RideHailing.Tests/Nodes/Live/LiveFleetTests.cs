using System.Runtime.CompilerServices;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Core.Planning;
using RideHailing.Maps.GeoJson;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Parameters;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Nodes.Live;

/// <summary>Two shuttle processes and a coordinator process on loopback DDS, seen from outside.</summary>
internal sealed class LiveFleetTests
{
    private readonly List<ShuttleStatusMessage> statuses = [];
    private readonly List<GoalOrderMessage> orders = [];
    private readonly Dictionary<string, BeliefsMessage> beliefs = [];
    private NodeProcess[] processes = [];
    private Street[] streets = [];
    private Publisher<ClockMessage> clock = null!;
    private RosNode probe = null!;
    private double nowS = 1000;

    [TearDown]
    public void Stop()
    {
        Array.ForEach(processes, process => process.Dispose());
        clock?.Dispose();
        probe?.Dispose();
    }

    [Test]
    public void A_fleet_learns_from_tracks_agrees_sends_goals_serves_a_hail_and_ends_cleanly()
    {
        using var domain = new DdsDomain();
        using var folder = new ScratchFolder();
        Start(domain, folder.Write("street.geojson", RouteGraphWriter.ToText(Street.Campus, new(0, 0), null)));
        var hails = probe.Advertise<HailMessage>("/a/hail", Qos.Default);
        using var setter = probe.Connect<SetParametersRequest, SetParametersResponse>("/coordinator/set_parameters");
        RunUntil(() => streets.All(street => street.Connected) && hails.Matched > 0 && setter.Matched > 0);

        RunUntil(() => Ordered(GoalKind.Route) && streets.All(street => street.Goals.Count > 0));

        // Parked where they are, the shuttles watch different links.
        RunUntil(() => beliefs.Count == 3
            && beliefs.Values.All(each => Count(each, 10, 20) >= 5 && Count(each, 30, 40) >= 5));
        Assert.That(beliefs.Values.Select(each => Count(each, 20, 10) + Count(each, 40, 30)), Has.All.Zero);

        var planner = ParameterValueMessage.From(ParameterValue.Of("expected-value"));
        setter.Call(new([new("planner.name", planner)]), TimeSpan.FromMinutes(1), _ => { });
        RunUntil(() => Ordered(GoalKind.Wait));

        streets[0].Parked = false;
        RunUntil(() => statuses.Exists(status => status is { Sender.Name: "a", Activity: Activity.Riding }), () =>
            hails.Publish(new HailMessage(40)));
        var ride = statuses.Find(status => status.Activity == Activity.Riding)!.Goal;
        Assert.That(((GoalKind)ride.Kind, ride.Nodes[^1]), Is.EqualTo((GoalKind.Ride, 40)));

        // With no more poses or tracks there is no new evidence, and the last of it reaches everyone.
        streets = [];
        var quietS = nowS + 10;
        RunUntil(() => beliefs.Values.All(each => each.Stamp.Seconds > quietS)
            && beliefs.Values.DistinctBy(each => (each.EvidenceDigest, each.Stamp.Sec / 60)).Count() == 1);
        Assert.That(beliefs.Values.Select(each => each.Links), Has.All.EqualTo(beliefs["/coordinator"].Links));
        Assert.That(beliefs.Values.Select(each => each.Nodes), Has.All.EqualTo(beliefs["/coordinator"].Nodes));

        Assert.That(processes.Zip(["INT", "TERM", "INT"], (process, signal) => process.Stop(signal)), Has.All.Zero);
        Assert.That(processes.Select(process => process.Log), Has.None.Contains("Dropped a message"));
    }

    private static double Count(BeliefsMessage message, int from, int to) =>
        message.Links.Single(link => link.Link == new LinkMessage(from, to)).Count;

    private bool Ordered(GoalKind kind) => orders.Exists(order => (GoalKind)order.Goal.Kind == kind);

    private void Start(DdsDomain domain, string map)
    {
        string[] common = ["--map", map, "--ros-args", "-p", "use_sim_time:=true", "-p", "ros.transport:=embedded"];
        string[] shuttle = ["shuttle", .. common, "-r", "/tf:=tf", "-p", "navigation.mode:=goal-pose"];
        processes =
        [
            new(domain, [.. shuttle, "-r", "__ns:=/a"]),
            new(domain, [.. shuttle, "-r", "__ns:=/b"]),
            new(domain, ["coordinator", .. common, "-p", "planner.name:=sensing"]),
        ];

        var name = new NodeName("probe");
        probe = new RosNode(name, new CycloneTransport(name, domain.Options));
        clock = probe.Advertise<ClockMessage>("/clock", Qos.SensorData);
        streets = [new(probe, "a", x: 25) { Parked = true }, new(probe, "b", x: 150) { Parked = true }];
        var deep = Qos.Default with { Depth = 1000 };
        probe.Subscribe<ShuttleStatusMessage>("/fleet/status", deep, statuses.Add);
        probe.Subscribe<GoalOrderMessage>("/a/goal", deep, orders.Add);
        probe.Subscribe<GoalOrderMessage>("/b/goal", deep, orders.Add);
        foreach (var node in new[] { "/a/shuttle", "/b/shuttle", "/coordinator" })
        {
            probe.Subscribe<BeliefsMessage>($"{node}/beliefs", Qos.Default, message => beliefs[node] = message);
        }
    }

    /// <summary>Runs the street at up to 20 times real time, but never far ahead of the shuttles.</summary>
    private void RunUntil(
        Func<bool> condition, Action? each = null, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        var (heard, heardS) = (statuses.Count, nowS);
        Eventually.Holds(condition, Step, text);

        void Step()
        {
            Assert.That(processes.Select(process => process.HasExited), Has.None.True);
            if (statuses.Skip(heard).DistinctBy(status => status.Sender.Name).Count() == 2)
            {
                (heard, heardS) = (statuses.Count, nowS);
            }

            nowS += nowS < heardS + 2 ? 0.2 : 0.001;
            clock.Publish(new ClockMessage(Time.FromSeconds(nowS)));
            Array.ForEach(streets, street => street.Step(nowS));
            each?.Invoke();
            Thread.Sleep(10);
            probe.SpinOnce(TimeSpan.Zero);
        }
    }
}
