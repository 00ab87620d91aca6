using RideHailing.Bags;
using RideHailing.Nodes.Perception;

namespace RideHailing.Nodes.Replay;

/// <summary>The topics of a bag that a replay reads, found by type unless the settings name them.</summary>
/// <param name="Tracks">One for each sensor.</param>
/// <param name="Transforms">/tf and /tf_static.</param>
/// <param name="Poses">At most one of each type of pose message.</param>
/// <param name="Missing">What stands in the way of a replay, each with its mend.</param>
internal sealed record ReplayTopics(
    IReadOnlyList<BagTopic> Tracks,
    IReadOnlyList<BagTopic> Transforms,
    IReadOnlyList<BagTopic> Poses,
    IReadOnlyList<string> Missing)
{
    private static readonly string[] PoseTypes = [PerceptionAdapter.OdometryType, PerceptionAdapter.PoseType];

    public static ReplayTopics Choose(BagContents contents, PerceptionSettings settings)
    {
        var missing = new List<string>();
        var tracks = ChooseTracks(contents, settings, missing);
        var space = tracks.Count > 0 ? tracks[0].Name : "/";
        var transforms = Nearest(Recorded(contents, [PerceptionAdapter.TfType]), space);
        var poses = ChoosePoses(contents, settings, space, transforms.Exists(topic => !IsStatic(topic)), missing);
        if (transforms.Count == 0 && Recorded(contents, PoseTypes).Count == 0)
        {
            missing.Add("It has no pose. Record /tf and /tf_static, or Odometry or PoseWithCovarianceStamped.");
        }

        return new ReplayTopics(tracks, transforms, poses, missing);
    }

    /// <summary>Every topic of tracks that has messages.</summary>
    public static List<BagTopic> TrackTopics(BagContents contents) => Recorded(contents, PerceptionAdapter.TrackTypes);

    /// <summary>Every topic of these types that has messages.</summary>
    public static List<BagTopic> Recorded(BagContents contents, IReadOnlyCollection<string> types) =>
    [
        .. contents.Topics
            .Where(entry => entry is { Count: > 0, Topic.Encoding: BagTopic.Cdr })
            .Select(entry => entry.Topic)
            .Where(topic => types.Contains(topic.FullType)),
    ];

    public static bool IsStatic(BagTopic transforms) => transforms.Name.EndsWith("_static", StringComparison.Ordinal);

    public override string ToString() =>
        $"tracks from {string.Join(", ", Tracks.Select(topic => $"{topic.Name} ({topic.Type})"))}; "
        + $"pose from {Names(Transforms.Concat(Poses))}";

    private static List<BagTopic> ChooseTracks(BagContents contents, PerceptionSettings settings, List<string> missing)
    {
        var found = TrackTopics(contents);
        if (settings.Topics.Count > 0 && found.Count > 0)
        {
            var named = settings.Topics.Select(name => Named(found, name, "tracks.topics", missing));
            return [.. named.OfType<BagTopic>().Distinct()];
        }

        if (found.Count > 1)
        {
            missing.Add($"It has several track topics: {Names(found)}. Choose one, or one for each sensor, as in "
                + $"-p 'tracks.topics:=[{found[0].Name}]'.");
        }
        else if (found.Count == 0)
        {
            var silent = contents.Topics.Select(entry => entry.Topic)
                .FirstOrDefault(topic => PerceptionAdapter.TrackTypes.Contains(topic.FullType));
            missing.Add(silent is null
                ? $"It has no tracks.{TrackCandidates.Describe(contents)} Record a topic of type "
                    + $"{string.Join(", ", PerceptionAdapter.TrackTypes)}."
                : $"Its track topic {silent.Name} has no messages. Check that the tracker ran, and that the recorder "
                    + "takes best-effort topics.");
        }

        return found;
    }

    private static List<BagTopic> ChoosePoses(
        BagContents contents, PerceptionSettings settings, string space, bool hasTf, List<string> missing)
    {
        var found = Recorded(contents, PoseTypes);
        var named = settings.PoseTopic.Length > 0 ? Named(found, settings.PoseTopic, "pose.topic", missing) : null;
        List<BagTopic> chosen = named is null ? [] : [named];

        // RViz's initial pose is a guess for the localizer, not its result.
        var others = found.Where(topic => topic.FullType != named?.FullType && !topic.Name.Contains("initialpose"));
        foreach (var rivals in others.GroupBy(topic => topic.FullType).Select(group => Nearest([.. group], space)))
        {
            if (rivals.Count == 1)
            {
                chosen.Add(rivals[0]);
            }
            else if (!hasTf && named is null)
            {
                missing.Add($"It has several pose topics: {Names(rivals)}. Choose one, as in "
                    + $"-p pose.topic:={rivals[0].Name}.");
            }
        }

        return chosen;
    }

    /// <summary>In a bag of several robots, the tracker's robot has its topics, and shares those at the root.</summary>
    private static List<BagTopic> Nearest(List<BagTopic> topics, string trackTopic)
    {
        static string RobotOf(string name) => name.TrimStart('/').Split('/') is [var first, _, ..] ? first : "";
        var robot = RobotOf(trackTopic);
        return robot.Length > 0 && topics.Exists(topic => RobotOf(topic.Name) == robot)
            ? topics.FindAll(topic => RobotOf(topic.Name) == robot || RobotOf(topic.Name).Length == 0)
            : topics;
    }

    /// <summary>A relative name, as in a parameter file for the live node, is found under any namespace.</summary>
    private static BagTopic? Named(List<BagTopic> found, string name, string setting, List<string> missing)
    {
        var matches = found.FindAll(topic => topic.Name.TrimStart('/') == name.TrimStart('/'));
        if (matches.Count == 0)
        {
            matches = found.FindAll(topic => topic.Name.EndsWith($"/{name}", StringComparison.Ordinal));
        }

        if (matches.Count != 1)
        {
            missing.Add($"{setting} names {name}, but the topics that would serve are: {Names(found)}.");
        }

        return matches.Count == 1 ? matches[0] : null;
    }

    private static string Names(IEnumerable<BagTopic> topics) =>
        string.Join(", ", topics.Select(topic => topic.Name).DefaultIfEmpty("none"));
}
