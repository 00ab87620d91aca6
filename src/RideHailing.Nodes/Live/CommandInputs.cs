using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Node;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Live;

/// <summary>
/// Topics on which no message may be lost, such as a door's. They are subscribed to reliably, so a best-effort
/// publisher is never heard, and DDS says nothing of it. This does.
/// </summary>
internal sealed class CommandInputs
{
    // Listing a large graph is costly, and a publisher is listed a moment before it is matched.
    private static readonly TimeSpan LookPeriod = TimeSpan.FromSeconds(5);

    private readonly RosNode node;
    private readonly List<(string Topic, string Type, IEndpoint Subscription)> inputs = [];
    private List<(string Topic, string Type)> suspects = [];
    private List<(string Topic, string Type)> unheard = [];

    public CommandInputs(RosNode node)
    {
        this.node = node;
        node.Every(LookPeriod, Look);
    }

    public Health Health => unheard is [var (topic, type), ..]
        ? new(
            DiagnosticLevel.Error,
            $"{node.Name.Resolve(topic)} is published but cannot be heard. Publish it as {type}, reliably.")
        : new(DiagnosticLevel.Ok, "No publisher is going unheard.");

    public void Listen<T>(string topic, Action<T> hear) =>
        inputs.Add((topic, MessageType.Of<T>().Name, node.Subscribe(topic, Qos.Default, hear)));

    private void Look()
    {
        var unmatched = inputs
            .Where(input => input.Subscription.Matched == 0 && node.PublishedTypes(input.Topic).Count > 0)
            .Select(input => (input.Topic, input.Type)).ToList();
        unheard = [.. unmatched.Intersect(suspects)];
        suspects = unmatched;
    }
}
