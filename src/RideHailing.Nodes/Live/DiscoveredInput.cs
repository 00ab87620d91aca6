using RideHailing.Core.Clocks;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Live;

/// <summary>
/// A sensor topic that may be of several types. It subscribes once a publisher shows which, best effort so that any
/// publisher is heard, and tells when the topic falls silent.
/// </summary>
internal sealed class DiscoveredInput
{
    private const double SilenceS = 3;

    // Listing a large graph is costly, so a topic that is slow to appear is looked for less often.
    private const int EagerLooks = 50;
    private const int LazyLookEvery = 10;

    private readonly RosNode node;
    private readonly string topic;
    private readonly IReadOnlyCollection<string> types;
    private readonly Func<string, string, MessageHandler> handlerFor;
    private readonly IDisposable looking;
    private (long Received, SteadyTime Time) lastCheck;
    private string absence = "";
    private IEndpoint? subscription;
    private SteadyTime heardAt;
    private long received;
    private int looks;

    /// <param name="node">The node that subscribes.</param>
    /// <param name="topic">The name, before remapping.</param>
    /// <param name="types">The types that can be read.</param>
    /// <param name="handlerFor">Given the whole name and the type, makes the handler.</param>
    public DiscoveredInput(
        RosNode node, string topic, IReadOnlyCollection<string> types, Func<string, string, MessageHandler> handlerFor)
    {
        this.node = node;
        this.topic = topic;
        this.types = types;
        this.handlerFor = handlerFor;
        Name = node.Name.Resolve(topic);
        looking = node.Every(TimeSpan.FromSeconds(0.1), Look);
        Look();
    }

    public string Name { get; }

    public bool IsPublished => node.PublishedTypes(topic).Count > 0;

    /// <summary>The state of the topic, with its rate since the last call.</summary>
    public Health Check(bool mayBeSilent)
    {
        var now = node.Clock.Steady;
        var rateHz = (received - lastCheck.Received) / Math.Max(1e-3, (now - lastCheck.Time).Seconds);
        lastCheck = (received, now);
        var (level, message) =
            subscription is null ? (DiagnosticLevel.Error, absence)
            : (now - heardAt).Seconds > SilenceS && !mayBeSilent ? (DiagnosticLevel.Error,
                $"{Name} has been silent for {(now - heardAt).Seconds:F0} s, so nothing is being observed through it.")
            : (DiagnosticLevel.Ok, $"{Name} arrives at {rateHz:F1} Hz.");
        return new Health(level, message, new("rate_hz", $"{rateHz:F1}"), new("received", $"{received}"));
    }

    private void Look()
    {
        if (++looks > EagerLooks && looks % LazyLookEvery != 0)
        {
            return;
        }

        var published = node.PublishedTypes(topic);
        if (published.FirstOrDefault(types.Contains) is not { } type)
        {
            absence = published is [var other, ..]
                ? $"{Name} is {other}, and must be one of {string.Join(", ", types)}."
                : $"Nothing publishes {Name}.";
            return;
        }

        looking.Dispose();
        var handler = handlerFor(Name, type);
        try
        {
            subscription = node.Subscribe(topic, type, Qos.SensorData with { Depth = 50 }, message =>
            {
                received = received + 1;
                heardAt = node.Clock.Steady;
                handler(message);
            });
            heardAt = node.Clock.Steady;
            node.Log.Info($"Reading {type} from {Name}.");
        }
        catch (InvalidDataException missingPackage)
        {
            absence = $"{Name}: {missingPackage.Message}";
        }
    }
}
