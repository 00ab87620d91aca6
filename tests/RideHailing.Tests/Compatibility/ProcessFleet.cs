using System.Runtime.CompilerServices;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;
using RideHailing.Ros.Transport.Cyclone;
using RideHailing.Tests.Nodes.Live;

namespace RideHailing.Tests.Compatibility;

/// <summary>Processes of any release on the test street, on loopback DDS and the test's clock.</summary>
internal sealed class ProcessFleet : IDisposable
{
    private static readonly Qos Deep = Qos.Default with { Depth = 1000 };

    private readonly DdsDomain domain = new();
    private readonly ScratchFolder stores = new();
    private readonly Publisher<ClockMessage> clock;
    private readonly Dictionary<string, Publisher<ClockMessage>> wrongClocks = [];
    private readonly HashSet<string> heard = [];
    private double allHeardS;

    public ProcessFleet(double startS)
    {
        var name = new NodeName("probe");
        NowS = startS;
        allHeardS = startS;
        Probe = new RosNode(name, new CycloneTransport(name, domain.Options));
        clock = Probe.Advertise<ClockMessage>("/clock", Qos.SensorData);
        Probe.Subscribe<HeartbeatMessage>("/fleet/heartbeat", Deep, message => Heartbeat = message);
        Probe.Subscribe<ShuttleStatusMessage>("/fleet/status", Deep, status =>
        {
            Statuses[status.Sender.Name] = status;
            heard.Add(status.Sender.Name);
        });
    }

    public static string StreetMap => Release.Fixture("street.geojson");

    /// <summary>For the nodes that are added from now on.</summary>
    public string Map { get; set; } = StreetMap;

    public string Planner { get; set; } = "expected-value";

    /// <summary>How far the clock of a node that is yet to be added is ahead, by its namespace.</summary>
    public Dictionary<string, double> ClockErrorsS { get; } = [];

    /// <summary>Further vehicles, which have no node of their own.</summary>
    public List<Street> Namesakes { get; } = [];

    public RosNode Probe { get; }

    public double NowS { get; set; }

    /// <summary>By the node's namespace.</summary>
    public Dictionary<string, NodeProcess> Processes { get; } = [];

    public Dictionary<string, Street> Streets { get; } = [];

    /// <summary>The latest of each shuttle.</summary>
    public Dictionary<string, ShuttleStatusMessage> Statuses { get; } = [];

    /// <summary>The latest of each node, by its namespace.</summary>
    public Dictionary<string, BeliefsMessage> Beliefs { get; } = [];

    public HeartbeatMessage? Heartbeat { get; private set; }

    /// <summary>Where the nodes keep the store of this name.</summary>
    public string Store(string file) => stores.PathOf(file);

    /// <summary>Its vehicle starts parked.</summary>
    public void AddShuttle(Release release, string name, double x, string mode = "goal-pose")
    {
        Streets[name] = new Street(Probe, name, x) { Parked = true, SkewS = ClockErrorsS.GetValueOrDefault(name) };
        Add(release, "shuttle", name, "-r", "/tf:=tf", "-p", $"navigation.mode:={mode}");
    }

    public void AddCoordinator(Release release, string name) =>
        Add(release, "coordinator", name, "-p", $"planner.name:={Planner}");

    /// <summary>Forgets a node that has ended, and its vehicle.</summary>
    public void Remove(string name)
    {
        Processes[name].Dispose();
        Processes.Remove(name);
        Streets.Remove(name);
    }

    public TResponse Call<TRequest, TResponse>(string service, TRequest request)
        where TRequest : notnull
        where TResponse : class
    {
        TResponse? response = null;
        using var client = Probe.Connect<TRequest, TResponse>(service);
        RunUntil(() => client.Matched > 0, $"{service} is served");
        client.Call(request, TimeSpan.FromMinutes(1), reply => response = reply);
        RunUntil(() => response is not null, $"{service} answers");
        return response!;
    }

    /// <summary>The walkers that a node believes to have been counted on a link.</summary>
    public double Count(string node, int from, int to) => Beliefs.TryGetValue(node, out var beliefs)
        ? beliefs.Links.Single(link => link.Link == new LinkMessage(from, to)).Count
        : 0;

    /// <summary>Runs the street at up to 20 times real time, but never far ahead of the shuttles.</summary>
    public void RunUntil(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        Eventually.Holds(condition, Step, text);

    public void Dispose()
    {
        foreach (var process in Processes.Values)
        {
            process.Dispose();
        }

        clock.Dispose();
        Probe.Dispose();
        stores.Dispose();
        domain.Dispose();
    }

    private void Add(Release release, string command, string name, params string[] more)
    {
        if (ClockErrorsS.ContainsKey(name))
        {
            wrongClocks[name] = Probe.Advertise<ClockMessage>($"/{name}/clock", Qos.SensorData);
            more = [.. more, "-r", "/clock:=clock"];
        }

        Processes[name] = release.Start(domain, [
            command, "--map", Map, "--ros-args", "-r", $"__ns:=/{name}", "-p", "use_sim_time:=true",
            "-p", "ros.transport:=embedded", "-p", $"storage.folder:={stores.Root}", .. more]);
        Probe.Subscribe<BeliefsMessage>($"/{name}/{command}/beliefs", Qos.Default, message => Beliefs[name] = message);
        Eventually.Holds(() => Processes[name].HasExited || Processes[name].Log.Contains("Running on"));
    }

    private void Step()
    {
        Assert.That(Processes.Values.Select(process => process.HasExited), Has.None.True);
        if (heard.IsSupersetOf(Streets.Keys))
        {
            heard.Clear();
            allHeardS = NowS;
        }

        NowS += NowS < allHeardS + 2 ? 0.2 : 0.01;
        clock.Publish(new ClockMessage(Time.FromSeconds(NowS)));
        foreach (var (name, wrong) in wrongClocks)
        {
            wrong.Publish(new ClockMessage(Time.FromSeconds(NowS + ClockErrorsS[name])));
        }

        foreach (var street in Streets.Values.Concat(Namesakes))
        {
            street.Step(NowS);
        }

        Thread.Sleep(10);
        Probe.SpinOnce(TimeSpan.Zero);
    }
}
