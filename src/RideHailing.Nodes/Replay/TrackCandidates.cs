using RideHailing.Bags;

namespace RideHailing.Nodes.Replay;

/// <summary>In a bag with no topic of tracks that can be read, the topics that come nearest.</summary>
internal static class TrackCandidates
{
    private const int MostNamed = 3;

    // Parts of the names of topics and types that hold people, the most telling first.
    private static readonly string[] Hints =
    [
        "person", "people", "pedestrian", "human", "track", "object", "detection", "skeleton", "bodies", "obstacle",
        "boundingbox", "posearray", "markerarray",
    ];

    /// <summary>A sentence that starts with a space, or nothing if no topic is like one of tracks.</summary>
    public static string Describe(BagContents contents)
    {
        var nearest = contents.Topics.Where(entry => entry.Count > 0).Select(entry => entry.Topic)
            .Where(topic => Likeness(topic) > 0).OrderByDescending(Likeness).Take(MostNamed)
            .Select(topic => $"{topic.Name} ({topic.Type}{(topic.Encoding == BagTopic.Cdr ? "" : ", not in CDR")})")
            .ToList();
        return nearest.Count > 0 ? $" These come nearest, and cannot be read: {string.Join(", ", nearest)}." : "";
    }

    private static int Likeness(BagTopic topic) => (2 * Likeness(topic.Type)) + Likeness(topic.Name);

    private static int Likeness(string name) =>
        Array.FindIndex(Hints, hint => name.Contains(hint, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? Hints.Length - index
            : 0;
}
