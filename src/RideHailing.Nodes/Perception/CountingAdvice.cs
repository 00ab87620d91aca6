using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Sensing;

namespace RideHailing.Nodes.Perception;

/// <summary>Names the likely cause, and its mend, when an observer's rates are not to be trusted.</summary>
internal static class CountingAdvice
{
    /// <summary>Beside any walkers who were counted, fewer people than this are no pattern.</summary>
    private const int LeastPeople = 4;

    private const int MostLinksNamed = 3;

    // More stray stamps than this share of the messages, or more of the window than this share on links too wide.
    private const double StrayShare = 0.1;
    private const double TooWideShare = 0.2;

    // A pose that jumps in more frames than this flickers.
    private const int LeastJumps = 20;
    private const double JumpShare = 0.02;

    /// <summary>Warnings about the people of a tally who were not counted.</summary>
    public static IEnumerable<string> OfPeople(PeopleTally tally, SensorSettings settings) =>
        from reason in UncountedWords.ReasonsIn(tally)
        let people = Missed(tally, reason)
        where people > 0 && (people >= LeastPeople || tally.Counted == 0 || reason == UncountedReason.OverLimit)
            && people >= TellingShare(reason) * (people + tally.Counted)
        select $"{UncountedWords.People(people)} {Cause(reason, settings)} ({tally.Counted} were counted). "
            + Mend(reason);

    /// <summary>Warnings about the observer's sensors and what they have had in view.</summary>
    public static IEnumerable<string> OfSensors(MovingObserver observer)
    {
        foreach (var sensor in observer.Sensors)
        {
            if (sensor.Stamps.Strays >= Math.Max(LeastPeople, StrayShare * sensor.Stamps.Frames))
            {
                yield return $"{sensor.Stamps.Strays} of {sensor.Stamps.Frames} track messages were dropped, as they "
                    + "were late or their stamps were out of line. Check that one tracker publishes on the topic, and "
                    + "that it stamps by one clock (use_sim_time).";
            }
        }

        if (observer.Sensors.Any(sensor => sensor.Ego.OdometryFailed))
        {
            yield return "The shuttle moved on the map while its odometry did not, so the odometry was set aside and a "
                + "correction of the localiser may be taken for walking. Check the odom frame and pose.topic.";
        }

        if (observer.Sensors.Any(sensor => sensor.Ego.Jumps >= Math.Max(LeastJumps, JumpShare * sensor.Stamps.Frames)))
        {
            yield return "The shuttle's pose keeps jumping and there is no odometry, so people's motion is misjudged. "
                + "Publish the odom frame in tf, or name an Odometry topic in that frame as pose.topic.";
        }

        var tooWide = observer.Watches.Where(watch => watch.IsTooWide).OrderByDescending(watch => watch.Looks).ToList();
        if (tooWide.Sum(watch => watch.Looks) > TooWideShare * observer.Watches.Sum(watch => watch.Looks))
        {
            yield return $"The sensors did not reach both edges of {Streets(tooWide.Select(watch => watch.Link))}, so "
                + "walkers on a far pavement were missed and the rates may be too low. Check that each width_m is no "
                + "wider than where people walk, and that sensor.range_m is not understated.";
        }
    }

    /// <summary>Names the first few streets of some links.</summary>
    public static string Streets(IEnumerable<Link> links)
    {
        var names = links
            .Select(link => $"{Math.Min(link.Spec.From, link.Spec.To)} and {Math.Max(link.Spec.From, link.Spec.To)}")
            .Distinct().ToList();
        return $"the street between nodes {string.Join("; ", names.Take(MostLinksNamed))}"
            + (names.Count > MostLinksNamed ? $", and {names.Count - MostLinksNamed} more" : "");
    }

    /// <summary>Those who might have been walkers. Where the reason hides whether they moved, that is all.</summary>
    private static long Missed(PeopleTally tally, UncountedReason reason) => reason switch
    {
        UncountedReason.Unplaced or UncountedReason.TooUnsure or UncountedReason.OverLimit => tally.Uncounted(reason),
        UncountedReason.TooBrief when tally.Uncounted(reason) >= 5 * (tally.Seen - tally.Uncounted(reason) + 1) =>
            tally.Uncounted(reason),
        _ => tally.Moving(reason),
    };

    /// <summary>The least share of walkers that is worth a warning. It is high where the window is lost too.</summary>
    private static double TellingShare(UncountedReason reason) => reason switch
    {
        UncountedReason.OverLimit => 0,
        UncountedReason.OutsideFootprint or UncountedReason.LinkPartlySeen => 0.6,
        UncountedReason.Crossing => 0.3,
        _ => 0.2,
    };

    private static string Cause(UncountedReason reason, SensorSettings settings) => reason switch
    {
        UncountedReason.Unplaced => "could not be placed on the map",
        UncountedReason.TooUnsure => "never reached tracks.min_confidence",
        UncountedReason.OutsideFootprint => "moved only outside the sensor's footprint",
        UncountedReason.TooBrief => $"could not be followed for {settings.ConfirmS} s on end",
        UncountedReason.Standing => $"moved, but under {settings.MinSpeedMps} m/s, and so seemed to stand",
        UncountedReason.OnNoLink => "walked outside every link",
        UncountedReason.Crossing => "walked across links and along none",
        UncountedReason.LinkPartlySeen => "walked along links that were not in view from side to side",
        UncountedReason.TooFast => $"went faster than {settings.MaxSpeedMps} m/s",
        _ => "went over a limit and could not be counted",
    };

    private static string Mend(UncountedReason reason) => reason switch
    {
        UncountedReason.Unplaced => "Check that their positions are numbers, and that tf covers their stamps "
            + "(tracks.tf_wait_s, pose.max_age_s).",
        UncountedReason.TooUnsure => "Lower it if they were real.",
        UncountedReason.OutsideFootprint => "Check tracks.range_m, tracks.field_of_view_deg and tracks.heading_deg, "
            + "and that positions are in metres, in the frame that the tracks name.",
        UncountedReason.TooBrief => "If the tracker loses people for long, raise sensor.max_gap_s; if it holds them "
            + "only briefly, lower sensor.confirm_s.",
        UncountedReason.Standing => "Check that times are in seconds and positions in metres. For a slow crowd, "
            + "lower walker.min_speed_mps.",
        UncountedReason.OnNoLink => "Check the map's origin, and that each link's width_m takes in its pavements.",
        UncountedReason.Crossing => "Add the ways that they take to the map, as across a square, and check that the "
            + "map's axes are those of the tracks.",
        UncountedReason.LinkPartlySeen => "If the sensor watches one pavement, set -p sensor.partial_view:=true; "
            + "otherwise check sensor.range_m and each link's width_m.",
        UncountedReason.TooFast => "If they were not cyclists, check that times are in seconds and positions in "
            + "metres, or raise walker.max_speed_mps.",
        _ => $"The limits are {TrailSet.MostTrails} people in view, and {Cell.MaxPerSlot} entering a link in "
            + $"{Cell.SlotS} s, so the rates are too low. Check that the tracker reports each person once.",
    };
}
