namespace RideHailing.Bags;

/// <summary>How many messages each topic has, and the span of their times.</summary>
internal sealed class BagContents
{
    private readonly Dictionary<(string Name, string Type), (BagTopic Topic, long Count)> topics = [];
    private long firstNs = long.MaxValue;
    private long lastNs = long.MinValue;

    /// <summary>Ordered by name.</summary>
    public IEnumerable<(BagTopic Topic, long Count)> Topics =>
        topics.Values.OrderBy(entry => entry.Topic.Name, StringComparer.Ordinal);

    public long Messages => topics.Values.Sum(entry => entry.Count);

    public long StartNs => firstNs <= lastNs ? firstNs : 0;

    public long EndNs => firstNs <= lastNs ? lastNs : 0;

    public double DurationS => ((double)EndNs - StartNs) / 1e9;

    /// <summary>Topics of one name and type are one topic, whichever file or channel holds them.</summary>
    public void Add(BagTopic topic, long count)
    {
        var known = topics.GetValueOrDefault((topic.Name, topic.Type), (Topic: topic, Count: 0));
        var merged = known.Topic with { Latched = known.Topic.Latched || topic.Latched };
        topics[(topic.Name, topic.Type)] = (merged, known.Count + count);
    }

    public void Add(BagContents other)
    {
        foreach (var (topic, count) in other.topics.Values)
        {
            Add(topic, count);
        }

        firstNs = Math.Min(firstNs, other.firstNs);
        lastNs = Math.Max(lastNs, other.lastNs);
    }

    public void Cover(long timeNs)
    {
        firstNs = Math.Min(firstNs, timeNs);
        lastNs = Math.Max(lastNs, timeNs);
    }
}
