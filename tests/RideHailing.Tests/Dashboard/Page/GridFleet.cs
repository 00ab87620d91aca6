using System.Text.RegularExpressions;
using RideHailing.Core.Campus;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Maps.GeoJson;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;

namespace RideHailing.Tests.Dashboard.Page;

/// <summary>
/// Node processes on loopback DDS, and a world for them at up to ten times real time. The campus is two blocks:
/// <code>
/// 11 - 21 - 31
///  |    |    |
/// 10 - 20 - 30
/// </code>
/// </summary>
internal sealed class GridFleet : IDisposable
{
    /// <summary>The name of node 31.</summary>
    public const string Markup = "<img src=x onerror=alert(1)>Quad";

    public const int Depot = 10;
    public const int Charger = 11;

    private const double StepS = 0.2;

    private static readonly (int From, int To)[] Ways =
        [(10, 20), (20, 30), (11, 21), (21, 31), (10, 11), (20, 21), (30, 31)];

    private static readonly CampusGraph Campus = new(
        new[] { 10, 11, 20, 21, 30, 31 }.Select(id => new Node(id, new Point(id / 10 * 60, id % 10 * 60))
        {
            Name = id == 31 ? Markup : null,
            IsDepot = id == Depot,
            Chargers = id == Charger ? 2 : 0,
        }),
        Ways.SelectMany(way => new LinkSpec[] { new(way.From, way.To), new(way.To, way.From) })
            .Select(link => link with { Street = link.From == 31 || link.To == 31 ? "Library Lane" : null }))
    {
        Places = [new("Müller Library", new Point(190, 90), 31) { OtherNames = ["Stacks"], WalkM = 40 }],
        Scenery = [new(SceneryKind.Water, [[new Point(60, 0), new Point(180, 0), new Point(180, 60)]])],
        Credit = "© Our surveyors",
    };

    private readonly DdsDomain domain = new();
    private readonly ScratchFolder folder = new();
    private readonly CancellationTokenSource stopping = new();
    private readonly List<NodeProcess> processes = [];
    private readonly List<Cart> carts = [];
    private readonly RosNode world;
    private readonly Task running;
    private readonly string map;
    private volatile bool slow;

    public GridFleet(double startS = 1000)
    {
        NowS = startS;
        map = folder.Write("grid.geojson", RouteGraphWriter.ToText(Campus, new(0, 0), null));
        var name = new NodeName("world");
        world = new RosNode(name, new CycloneTransport(name, domain.Options));
        var clock = world.Advertise<ClockMessage>("/clock", Qos.SensorData);
        world.Every(TimeSpan.FromSeconds(StepS / 10), () =>
        {
            var stepS = slow ? StepS / 40 : StepS;
            clock.Publish(new ClockMessage(Time.FromSeconds(NowS += stepS)));
            carts.ForEach(cart => cart.Step(NowS, stepS));
        });
        running = world.RunAsync(stopping.Token);
    }

    public double NowS { get; private set; }

    /// <summary>The one that was started last.</summary>
    public NodeProcess Coordinator { get; private set; } = null!;

    /// <summary>Waits for a node to log a page's address after some words; by default the staff's.</summary>
    public static Uri AddressOf(NodeProcess process, string after = "view is at")
    {
        var address = new Regex($@"{after} (http://127\.0\.0\.1:\d+/)");
        Eventually.Holds(() => process.HasExited || address.IsMatch(process.Log));
        Assert.That(process.HasExited, Is.False, process.Log);
        return new Uri(address.Match(process.Log).Groups[1].Value);
    }

    /// <summary>Sets the clock forward.</summary>
    public void Skip(double seconds) => world.Ask(() => NowS += seconds).Wait();

    public Task Pass(double seconds)
    {
        var untilS = NowS + seconds;
        return Chromium.Until(() => Task.FromResult(NowS >= untilS));
    }

    /// <summary>Does something at a quarter of real time, so that a busy machine misses no deadline.</summary>
    public async Task Slowly(Func<Task> act)
    {
        slow = true;
        try
        {
            await act();
        }
        finally
        {
            slow = false;
        }
    }

    public NodeProcess StartCoordinator(params string[] settings) =>
        Coordinator = Start(["coordinator"], ["planner.name:=sensing", .. settings]);

    public async Task<(NodeProcess Process, Cart Cart)> StartShuttle(string name, int node, params string[] more)
    {
        var cart = await world.Ask(() =>
        {
            carts.Add(new Cart(world, name, Campus, Campus[Campus.FindNode(node)!.Value].Position));
            return carts[^1];
        });
        return (RestartShuttle(name, more), cart);
    }

    /// <summary>Starts a node for a cart that is there already.</summary>
    public NodeProcess RestartShuttle(string name, params string[] more)
    {
        string[] settings = ["navigation.mode:=goal-pose", "shuttle.pose_timeout_s:=3600", "planner.name:=sensing"];
        return Start(["shuttle", "--ros-args", "-r", $"__ns:=/{name}", "--"], [.. settings, .. more]);
    }

    /// <summary>Plays a shuttle that never moves, has these activities by turns and says that all is well.</summary>
    public Task Play(string name, params Activity[] byTurns) => world.Ask(() =>
    {
        var statuses = world.Advertise<ShuttleStatusMessage>("/fleet/status", Qos.Default);
        var diagnostics = world.Advertise<DiagnosticArray>("/diagnostics", Qos.Default);
        var status = new ShuttleStatus(new(name, 1, Campus.Fingerprint), 0, byTurns[0])
        {
            Pose = new Pose(Campus.Nodes[0].Position, 0),
            ReadyAt = new NodeId(0),
        };
        return world.Every(TimeSpan.FromSeconds(0.1), () =>
        {
            var sequence = status.Sequence + 1;
            status = status with { Sequence = sequence, Activity = byTurns[sequence % byTurns.Length] };
            statuses.Publish(new FleetEncoder(Campus).Encode(status));
            var node = $"{name}/shuttle";
            diagnostics.Publish(new(new(default, ""), [new(default, $"{node}: coordinator", "", $"/{node}", [])]));
        });
    });

    public void Dispose()
    {
        processes.ForEach(process => process.Dispose());
        stopping.Cancel();
        running.Wait();
        world.Dispose();
        stopping.Dispose();
        folder.Dispose();
        domain.Dispose();
    }

    private NodeProcess Start(string[] command, string[] settings)
    {
        string[] all = ["use_sim_time:=true", "ros.transport:=embedded", "fleet.lease_s:=40", .. settings];
        processes.Add(new(domain, [.. command, "--map", map, .. all.SelectMany(each => new[] { "-p", each })]));
        return processes[^1];
    }
}
