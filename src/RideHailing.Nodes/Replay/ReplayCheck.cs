using RideHailing.Bags;
using RideHailing.Core.Sensing;
using RideHailing.Nodes.Perception;

namespace RideHailing.Nodes.Replay;

/// <summary>Whether a bag can be replayed: it has the topics, and its frames connect.</summary>
/// <param name="Topics">The topics with which it can, or else with which it was tried.</param>
/// <param name="Missing">Empty if it can.</param>
internal sealed record ReplayCheck(ReplayTopics Topics, IReadOnlyList<string> Missing)
{
    /// <summary>Where there are several track topics, one that works is enough.</summary>
    public static ReplayCheck Of(Bag bag)
    {
        ReplayCheck? failed = null;
        foreach (var topic in ReplayTopics.TrackTopics(bag.Contents))
        {
            var check = Try(bag, new PerceptionSettings { Topics = [topic.Name] });
            if (check.Missing.Count == 0)
            {
                return check;
            }

            failed ??= check;
        }

        return failed ?? Try(bag, new PerceptionSettings());
    }

    private static ReplayCheck Try(Bag bag, PerceptionSettings settings)
    {
        var topics = ReplayTopics.Choose(bag.Contents, settings);
        if (topics.Missing.Count > 0)
        {
            return new ReplayCheck(topics, topics.Missing);
        }

        var warnings = new List<string>();
        var perception = new PerceptionAdapter(
            campus: null, settings, new SensorSettings(), (_, _) => { }, _ => { }, warnings.Add);
        using var feed = new BagFeed(bag, topics, perception);
        var more = true;
        while (more && perception.Inputs[0].Placed == 0)
        {
            more = feed.Step();
        }

        return new ReplayCheck(
            topics, perception.Inputs[0].Placed > 0 ? [] : [.. warnings.DefaultIfEmpty("Its tracks are damaged.")]);
    }
}
