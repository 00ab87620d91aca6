using RideHailing.Tests.Nodes.Replay;

namespace RideHailing.Tests.Cli.Bags;

internal sealed class BagCommandTests
{
    [Test]
    public void Info_lists_the_topics_and_says_what_a_replay_lacks()
    {
        var json = CommandRun.Of("bag", "info", Repository.Shared("data/bags/rosbag2-humble-talker"), "--json").Json;

        var topic = json.GetProperty("topics")[2];
        Assert.That(json.GetProperty("messages").GetInt32(), Is.EqualTo(20));
        Assert.That(
            $"{topic.GetProperty("name")} {topic.GetProperty("type")} {topic.GetProperty("count")}",
            Is.EqualTo("/topic std_msgs/msg/String 10"));
        Assert.That(json.GetProperty("replayable").GetBoolean(), Is.False);
        Assert.That($"{json.GetProperty("missing")}", Does.Contain("no tracks").And.Contain("no pose"));
    }

    [Test]
    public void Info_names_the_topics_with_which_a_bag_can_be_replayed()
    {
        using var scratch = new ScratchFolder();

        var run = CommandRun.Of("bag", "info", new StreetRecording { Seconds = 2 }.Write(scratch.PathOf("a")));

        Assert.That(run.Output, Does.Match("It can be replayed, with tracks from /tracks .*pose from /odom"));
    }

    [Test]
    public void Play_ends_with_the_bag_and_sends_only_the_chosen_topics()
    {
        using var domain = new DdsDomain();
        using var scratch = new ScratchFolder();
        var bag = new StreetRecording { Seconds = 5 }.Write(scratch.PathOf("a"));
        var start = CommandRun.StartInfo("bag", "play", bag, "--rate", "100", "--delay", "0", "--topics", "/odom");
        start.Environment["ROS_DOMAIN_ID"] = $"{domain.Id}";

        Assert.That(CommandRun.Of(start).Output, Does.Contain("Published 20 messages"));
    }

    [Test]
    public void A_rate_of_zero_is_bad_input()
    {
        var run = CommandRun.Of("bag", "play", "any", "--rate", "0");

        Assert.That((run.ExitCode, run.Errors.Trim()), Is.EqualTo((2, "error: --rate must be from 0.001 to 100000.")));
    }
}
