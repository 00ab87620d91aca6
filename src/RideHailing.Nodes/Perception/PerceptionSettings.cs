using RideHailing.Core.Sensing;
using RideHailing.Core.Settings;

namespace RideHailing.Nodes.Perception;

/// <summary>Where a shuttle's tracks and pose come from. A list for sensors has one item, or one a topic.</summary>
internal sealed record PerceptionSettings
{
    [Setting("tracks.topics", "One topic for each sensor. Empty: tracks on a live node; found by type in a bag.")]
    public IReadOnlyList<string> Topics { get; init; } = [];

    [Setting("tracks.range_m", "Each topic's range. Empty: sensor.range_m.", Min = 1, Max = 200)]
    public IReadOnlyList<double> RangesM { get; init; } = [];

    [Setting("tracks.field_of_view_deg", "Each topic's whole angle. Empty: 360, or 110 for a ZED.", Min = 1, Max = 360)]
    public IReadOnlyList<double> FieldsOfViewDeg { get; init; } = [];

    [Setting(
        "tracks.heading_deg",
        "The way each topic's sensor looks, anticlockwise from straight ahead. Empty: as its frame does.",
        Min = -360,
        Max = 360)]
    public IReadOnlyList<double> HeadingsDeg { get; init; } = [];

    [Setting("tracks.classes", "The classes that are people, in any letter case.")]
    public IReadOnlyList<string> Classes { get; init; } = ["pedestrian", "person", "people", "human", "ped"];

    [Setting("tracks.min_confidence", "Less certain tracks are dropped.", Min = 0, Max = 1)]
    public double MinConfidence { get; init; }

    [Setting(
        "tracks.silent_when_empty", "The trackers publish only while they see somebody: silence is an empty street.")]
    public bool SilentWhenEmpty { get; init; }

    [Setting("tracks.tf_wait_s", "How long tracks wait for the transforms of their moment.", Min = 0, Max = 5)]
    public double TfWaitS { get; init; } = 0.5;

    [Setting(
        "pose.topic",
        "Odometry or PoseWithCovarianceStamped, for where tf does not place the shuttle. Empty: odom on a live node; "
        + "found by type in a bag.")]
    public string PoseTopic { get; init; } = "";

    [Setting("pose.max_age_s", "How long a pose or transform holds after its stamp.", Min = 0, Max = 60)]
    public double MaxAgeS { get; init; } = 1;

    [Setting("frames.map", "The frame of the campus map.")]
    public string MapFrame { get; init; } = "map";

    [Setting("frames.base", "The shuttle's own frame.")]
    public string BaseFrame { get; init; } = "base_link";

    /// <summary>Refuses lists that do not fit the number of track topics.</summary>
    /// <exception cref="InvalidDataException">One does not.</exception>
    public void Check(int topics)
    {
        if (topics > TrackFrame.MaxSensors)
        {
            throw new InvalidDataException($"tracks.topics: at most {TrackFrame.MaxSensors} topics can be used.");
        }

        (string, IReadOnlyList<double>)[] lists =
            [("range_m", RangesM), ("field_of_view_deg", FieldsOfViewDeg), ("heading_deg", HeadingsDeg)];
        foreach (var (name, list) in lists.Where(each => each.Item2.Count > 1 && each.Item2.Count != topics))
        {
            throw new InvalidDataException(
                $"tracks.{name} has {list.Count} items for {topics} track topics. Give one, or one for each topic.");
        }
    }
}
