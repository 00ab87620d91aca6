using RideHailing.Bags;
using RideHailing.Nodes.Perception;
using RideHailing.Nodes.Replay;

namespace RideHailing.Tests.Nodes.Replay;

internal sealed class FleetReplayTests
{
    [Test]
    public void Autoware_walkers_facing_west_are_counted_toward_minus_x_by_their_stamps_not_the_recorders_clock()
    {
        using var scratch = new ScratchFolder();

        var flows = StreetRecording.Replay([new StreetRecording().Write(scratch.PathOf("a"))]).Flows.ToList();

        Assert.That(flows.Select(flow => (flow.From, flow.Count)), Is.EqualTo(new[] { (0, 0L), (1, 10L) }));
        Assert.That(flows[1].RatePerMin, Is.InRange(flows[1].RateLowPerMin, flows[1].RateHighPerMin));
    }

    [Test]
    public void Bags_of_different_days_add_up_in_any_order()
    {
        using var scratch = new ScratchFolder();
        string Day(int day) =>
            new StreetRecording { StartsS = [1.7e9 + (86400 * day)] }.Write(scratch.PathOf($"day{day}"));

        var result = StreetRecording.Replay([Day(90), Day(0), Day(1)]);

        Assert.That(result.Flows.Sum(flow => flow.Count), Is.EqualTo(30));
        Assert.That(result.Goals.Select(goal => goal.Shuttle).Distinct(), Is.EqualTo(["day0", "day1", "day90"]));
    }

    [TestCase(1000, 10)]
    [TestCase(5, 20)]
    public void A_clock_that_jumps_back_adds_only_the_times_that_are_new(double againS, int walkers)
    {
        using var scratch = new ScratchFolder();
        var bag = new StreetRecording { StartsS = [1000, againS] }.Write(scratch.PathOf("a"));

        var flow = StreetRecording.Replay([bag]).Flows.Last();

        Assert.That(flow.Count, Is.EqualTo(walkers));
        Assert.That(flow.WindowS, Is.EqualTo(12.7 * walkers).Within(5).Percent);
    }

    [Test]
    public void Several_track_topics_need_a_choice_and_two_sensors_do_not_count_a_walker_twice()
    {
        using var scratch = new ScratchFolder();
        var bag = new StreetRecording { TrackTopics = ["/camera/tracks", "/lidar/tracks"] }.Write(scratch.PathOf("a"));
        long Count(PerceptionSettings perception) =>
            StreetRecording.Replay([bag], new() { Perception = perception }).Flows.Sum(flow => flow.Count);

        AssertRefused(() => Count(new()), "/camera/tracks, /lidar/tracks.*tracks.topics:=");
        AssertRefused(() => Count(new() { Topics = ["/radar"] }), "names /radar.*/camera/tracks");
        AssertRefused(() => Count(new() { Topics = ["lidar/tracks"], RangesM = [9, 9] }), "2 items for 1");
        Assert.That(Count(new() { Topics = ["/camera/tracks", "lidar/tracks"], RangesM = [25, 20] }), Is.EqualTo(10));
    }

    [Test]
    public void The_pose_of_the_trackers_own_robot_is_taken_and_otherwise_a_choice_is_asked_for()
    {
        using var scratch = new ScratchFolder();
        var recording = new StreetRecording { Seconds = 1, OdometryTopics = ["/a/odom", "/b/odom"] };
        var namespaced = recording with { TrackTopics = ["/b/tracks"] };
        using var own = Bag.Open(namespaced.Write(scratch.PathOf("a")), Assert.Fail);
        using var unclear = Bag.Open(recording.Write(scratch.PathOf("b")), Assert.Fail);

        Assert.That(ReplayTopics.Choose(own.Contents, new()).Poses.Single().Name, Is.EqualTo("/b/odom"));
        Assert.That(ReplayTopics.Choose(unclear.Contents, new()).Missing.Single(), Does.Contain("pose.topic:="));
        Assert.That(ReplayTopics.Choose(unclear.Contents, new() { PoseTopic = "/a/odom" }).Missing, Is.Empty);
    }

    [Test]
    public void Frames_that_do_not_connect_are_found_by_the_check_refused_by_replay_and_mended_by_a_setting()
    {
        using var scratch = new ScratchFolder();
        var path = new StreetRecording { OdometryFrame = "odom" }.Write(scratch.PathOf("a"));
        using var bag = Bag.Open(path, Assert.Fail);
        var warnings = new List<string>();

        Assert.That(ReplayCheck.Of(bag).Missing.Single(), Does.Contain("ends at 'odom'").And.Contain("frames.map"));
        AssertRefused(() => StreetRecording.Replay([path], warn: warnings.Add), "none of its tracks");
        Assert.That(warnings, Has.One.Contains("frames.map"));
        var mended = StreetRecording.Replay([path], new() { Perception = new() { MapFrame = "odom" } });
        Assert.That(mended.Flows.Sum(flow => flow.Count), Is.EqualTo(10));
    }

    [Test]
    public void A_track_topic_that_stayed_silent_is_reported_and_not_read_as_an_empty_street()
    {
        using var scratch = new ScratchFolder();
        var bag = new StreetRecording { Seconds = 0 }.Write(scratch.PathOf("a"));

        AssertRefused(() => StreetRecording.Replay([bag]), "/tracks has no messages.*no pose");
    }

    [Test]
    public void A_bag_with_no_tracks_that_can_be_read_names_the_topics_that_come_nearest()
    {
        using var scratch = new ScratchFolder();
        using (var bag = new BagWriter(scratch.PathOf("a")))
        {
            bag.Write(bag.AddTopic(new("/scan", "sensor_msgs/msg/LaserScan"), ""), 1, [0, 1, 0, 0]);
            bag.Write(bag.AddTopic(new("/rviz", "visualization_msgs/msg/MarkerArray"), ""), 1, [0, 1, 0, 0]);
            bag.Write(bag.AddTopic(new("/out", "spencer_tracking_msgs/msg/TrackedPersons"), ""), 1, [0, 1, 0, 0]);
        }

        AssertRefused(
            () => StreetRecording.Replay([scratch.PathOf("a")]),
            @"nearest, and cannot be read: /out \(spencer\S+\), /rviz \(\S+\)\. Record");
    }

    [Test]
    public void Walkers_who_all_miss_the_links_bring_a_warning()
    {
        using var scratch = new ScratchFolder();
        var warnings = new List<string>();
        var bag = new StreetRecording { SideM = 8, Seconds = 200 }.Write(scratch.PathOf("a"));

        StreetRecording.Replay([bag], warn: warnings.Add);

        Assert.That(warnings.Single(), Does.Contain("outside every link").And.Contain("width_m"));
    }

    [Test]
    public void A_replay_that_watched_no_link_says_so()
    {
        using var scratch = new ScratchFolder();
        var warnings = new List<string>();

        StreetRecording.Replay([new StreetRecording { Seconds = 1 }.Write(scratch.PathOf("a"))], warn: warnings.Add);

        Assert.That(warnings.Single(), Does.Contain("No link was in view"));
    }

    private static void AssertRefused(Action replay, string pattern) =>
        Assert.That(replay, Throws.TypeOf<InvalidDataException>().With.Message.Match(pattern));
}
