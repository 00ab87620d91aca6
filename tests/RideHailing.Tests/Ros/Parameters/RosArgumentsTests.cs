using RideHailing.Ros.Parameters;

namespace RideHailing.Tests.Ros.Parameters;

internal sealed class RosArgumentsTests
{
    [Test]
    public void ROS_words_run_from_the_flag_to_a_double_dash()
    {
        var words = RosArguments.Split("a --ros-args -r x:=y -- --map m --ros-args --ros-args -e /z".Split(' '));

        Assert.That(words.Where(each => each.IsRos).Select(each => each.Word), Is.EqualTo("-r x:=y -e /z".Split(' ')));
        Assert.That(words.Where(each => !each.IsRos).Select(each => each.Word), Is.EqualTo("a --map m".Split(' ')));
    }

    [Test]
    public void The_first_rule_names_the_node_and_later_prefixes_mean_the_new_name()
    {
        var arguments = Parse("-r shuttle:__node:=bus -r __name:=tram -r shuttle:__ns:=/old -r bus:__ns:=/east/a");

        Assert.That(arguments.FullName("shuttle"), Is.EqualTo("/east/a/bus"));
        Assert.That(arguments.FullName("coordinator"), Is.EqualTo("/tram"));
    }

    [Test]
    public void A_remapping_may_be_for_one_node_or_for_topics_alone()
    {
        var arguments = Parse("-r other:a:=b --remap rostopic://~/c:=/d -r __ns:=/ -r shuttle:rosservice:///e:=f/g");

        Assert.That(arguments.Remaps("shuttle"), Is.EqualTo(new[]
        {
            new RemapRule("~/c", "/d") { ForServices = false },
            new RemapRule("/e", "f/g") { Node = "shuttle", ForTopics = false },
        }));
    }

    [TestCase("4", ParameterKind.Integer, "4")]
    [TestCase("4.0", ParameterKind.Double, "4.0")]
    [TestCase("On", ParameterKind.Bool, "On")]
    [TestCase("'4'", ParameterKind.String, "4")]
    [TestCase("maps/a#1:b", ParameterKind.String, "maps/a#1:b")]
    [TestCase("[0,1.5]", ParameterKind.DoubleArray, "[0, 1.5]")]
    [TestCase("[person,0]", ParameterKind.StringArray, "[person, 0]")]
    [TestCase("", ParameterKind.NotSet, "")]
    public void A_value_is_typed_and_keeps_its_text(string written, ParameterKind kind, string text)
    {
        var value = Parse($"-p a.b:={written}").Parameters("/any").Single().Value;

        Assert.That((value.Kind, value.ToString()), Is.EqualTo((kind, text)));
    }

    [Test]
    public void A_logger_takes_the_level_of_its_nearest_ancestor()
    {
        var arguments = Parse("--log-level WARN --log-level east:=debug --disable-rosout-logs --enclave /e");

        Assert.That(arguments.LogLevel("east.shuttle"), Is.EqualTo("debug"));
        Assert.That(arguments.LogLevel("eastern.shuttle"), Is.EqualTo("warn"));
        Assert.That((arguments.LogsToRosout, arguments.Enclave), Is.EqualTo((false, "/e")));
    }

    [TestCase("-p", "a value must follow")]
    [TestCase("-p a=1", "name:=value")]
    [TestCase("-p a:=[1", "not valid YAML")]
    [TestCase("-p a:=[[1]]", "a list as [a, b]")]
    [TestCase("-r __ns:=east", "starts with a slash")]
    [TestCase("-r __node:=a/b", "no slash")]
    [TestCase("-r a:=1b", "from:=to")]
    [TestCase("a:=b", "put -p before")]
    [TestCase("--map m", "end ROS's with --")]
    [TestCase("--log-level loud", "debug, info")]
    public void A_malformed_argument_is_refused_with_the_mend(string line, string mend) =>
        Assert.That(() => Parse(line), Throws.TypeOf<InvalidDataException>().With.Message.Contains(mend));

    private static RosArguments Parse(string line) => RosArguments.Parse(line.Split(' '), File.ReadAllText);
}
