using RideHailing.Bags;
using RideHailing.Nodes.Perception;
using RideHailing.Ros.Transport;

namespace RideHailing.Nodes.Replay;

/// <summary>Hands a bag's messages to a shuttle's perception, one at a time, as its subscriptions would.</summary>
internal sealed class BagFeed : IReplayFeed
{
    private readonly Dictionary<(string Name, string Type), MessageHandler> handlers = [];
    private readonly IEnumerator<BagMessage> messages;
    private readonly PerceptionAdapter perception;
    private readonly BagContents contents;

    public BagFeed(Bag bag, ReplayTopics topics, PerceptionAdapter perception, RecordedRides? rides = null)
    {
        this.perception = perception;
        contents = bag.Contents;
        foreach (var (sensor, topic) in topics.Tracks.Index())
        {
            handlers[(topic.Name, topic.Type)] = perception.Tracks(sensor, topic.Name, topic.FullType);
        }

        foreach (var topic in topics.Transforms)
        {
            handlers[(topic.Name, topic.Type)] = perception.Transforms(topic.Name, ReplayTopics.IsStatic(topic));
        }

        foreach (var topic in topics.Poses)
        {
            handlers[(topic.Name, topic.Type)] = perception.Poses(topic.Name, topic.FullType);
        }

        foreach (var (topic, handler) in rides?.Handlers.AsEnumerable() ?? [])
        {
            handlers[(topic.Name, topic.Type)] = handler;
        }

        messages = bag.Read(topic => handlers.ContainsKey((topic.Name, topic.Type))).GetEnumerator();
    }

    public double Progress { get; private set; }

    public bool Step()
    {
        if (!messages.MoveNext())
        {
            perception.Finish();
            return false;
        }

        var (topic, timeNs, data) = messages.Current;
        Progress = Math.Clamp((timeNs - contents.StartNs) / 1e9 / Math.Max(contents.DurationS, 1e-9), 0, 1);
        handlers[(topic.Name, topic.Type)](data.Span);
        return true;
    }

    public void Dispose() => messages.Dispose();
}
