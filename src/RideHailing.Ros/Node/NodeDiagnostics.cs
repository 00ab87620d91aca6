using RideHailing.Core.Clocks;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Transport;

namespace RideHailing.Ros.Node;

/// <summary>Runs a node's checks each second, publishes them on /diagnostics and logs those that change.</summary>
internal sealed class NodeDiagnostics
{
    private static readonly Duration DropMemory = Duration.FromSeconds(10);

    private const string Network = "network";

    // Discovery takes a moment, and until it is over every input looks absent.
    private const double QuietStartSeconds = 5;

    private readonly RosNode node;
    private readonly Publisher<DiagnosticArray> publisher;
    private readonly List<(string Name, Func<Health> Check)> checks = [];
    private readonly Dictionary<string, DiagnosticLevel> logged = [];
    private string? loggedNetwork;
    private (long Count, SteadyTime Time) lastDrop = (0, SteadyTime.Never);

    public NodeDiagnostics(RosNode node)
    {
        this.node = node;
        publisher = node.Advertise<DiagnosticArray>("/diagnostics", Qos.Default);
        Add("messages", CheckDrops);
        if (node.Clock.IsSimulated)
        {
            Add("clock", () => node.Clock.IsRunning
                ? new Health(DiagnosticLevel.Ok, "Following /clock.")
                : new Health(DiagnosticLevel.Error, "use_sim_time is true, but nothing has arrived on /clock."));
        }

        if (node.Network is { } network)
        {
            Add(Network, network);
            node.Log.Info($"{Network}: {loggedNetwork = network().Message}");
        }

        node.Every(TimeSpan.FromSeconds(1), Publish);
    }

    /// <summary>The results of the last round. Any thread may read it.</summary>
    public IReadOnlyList<DiagnosticStatus> Latest { get; private set; } = [];

    public void Add(string name, Func<Health> check) => checks.Add((name, check));

    private void Publish()
    {
        var statuses = new List<DiagnosticStatus>();
        foreach (var (name, check) in checks)
        {
            var (level, message, values) = check();
            statuses.Add(new(level, $"{node.Name.FullName[1..]}: {name}", message, node.Name.FullName, values));
            if (name == Network
                ? message != loggedNetwork
                : node.Clock.Steady.Seconds >= QuietStartSeconds && logged.GetValueOrDefault(name) != level)
            {
                logged[name] = level;
                loggedNetwork = name == Network ? message : loggedNetwork;
                Action<string> log = level == DiagnosticLevel.Ok ? node.Log.Info : node.Log.Warn;
                log($"{name}: {message}");
            }
        }

        Latest = statuses;
        publisher.Publish(new DiagnosticArray(new Header(node.Clock.Stamp, ""), [.. statuses]));
    }

    private Health CheckDrops()
    {
        var count = node.Dropped.Values.Sum();
        if (count > lastDrop.Count)
        {
            lastDrop = (count, node.Clock.Steady);
        }

        return new Health(
            node.Clock.Steady - lastDrop.Time < DropMemory ? DiagnosticLevel.Warn : DiagnosticLevel.Ok,
            $"{count} dropped as malformed, oversized or absurd.",
            [.. node.Dropped.Select(topic => new KeyValue(topic.Key, $"{topic.Value}"))]);
    }
}
