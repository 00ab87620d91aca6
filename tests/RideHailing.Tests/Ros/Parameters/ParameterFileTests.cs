using RideHailing.Ros.Parameters;

namespace RideHailing.Tests.Ros.Parameters;

internal sealed class ParameterFileTests
{
    private const string Sample = """
        /**:
          ros__parameters:
            sensor: &near
              range_m: 4
            planner.risk: 0.9
        east:
          shuttle:
            ros__parameters:
              camera:
                <<: *near
                classes: [person, "0"]
        /**:
          ros__parameters:
            late: true
        """;

    [Test]
    public void Nested_and_dotted_keys_give_dotted_names_with_their_nodes_and_lines()
    {
        var found = ParameterFile.Parse(Sample, "f").Select(each => $"{each.Nodes.Text} {each.Name} {each.Place}");

        Assert.That(found, Is.EqualTo(new[]
        {
            "/** sensor.range_m f, line 4",
            "/** planner.risk f, line 5",
            "/east/shuttle camera.range_m f, line 4",
            "/east/shuttle camera.classes f, line 11",
            "/** late f, line 14",
        }));
    }

    [TestCase("/**", "/a/b/c", true)]
    [TestCase("/*", "/a", true)]
    [TestCase("/*", "/a/b", false)]
    [TestCase("/**/b", "/b", true)]
    [TestCase("/*/b", "/b", false)]
    [TestCase("/a/**/d", "/a/b/c/d", true)]
    [TestCase("b", "/a/b", false)]
    public void Wildcards_stand_for_one_part_or_any_number(string pattern, string name, bool matches) =>
        Assert.That(new NodePattern(pattern).Matches(name), Is.EqualTo(matches));

    [TestCase("sensor:\n  range_m: 4", "line 2: each parameter must be")]
    [TestCase("ros__parameters:\n  a: 4", "line 1: each parameter must be")]
    [TestCase("/**:\n  ros_parameters:\n    a: 4", "two underscores")]
    [TestCase("/**:\n\tros__parameters:\n\t\ta: 4", "line 2: YAML cannot be indented with tabs")]
    [TestCase("/**:\n  ros__parameters:\n    a: [[1]]", "line 3: a parameter's list")]
    [TestCase("a: &x [*x]", "no anchor")]
    public void A_malformed_file_is_refused_with_the_line(string text, string message) =>
        Assert.That(
            () => ParameterFile.Parse(text, "f"), Throws.TypeOf<InvalidDataException>().With.Message.Contains(message));

    [Test]
    public void Deep_nesting_and_aliases_that_multiply_are_refused()
    {
        static string Chain(int links, int copies) => "a0: &a0 [x]\n" + string.Concat(Enumerable.Range(1, links)
            .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", copies))}]\n"));

        Assert.That(() => YamlReader.Read(Chain(12, 9), "f"), Throws.Exception.Message.Contains("100000 items"));
        Assert.That(() => YamlReader.Read(Chain(50, 1), "f"), Throws.Exception.Message.Contains("32 levels"));
        Assert.That(
            () => YamlReader.Read(new string('[', 100_000), "f"), Throws.Exception.Message.Contains("32 levels"));
    }

    [Test]
    public void A_damaged_file_is_read_or_refused_and_nothing_else()
    {
        var refused = Damage.To(Sample, "[]{}:,-&*!|>'\"%@#?\\ \n\t\0", count: 3000)
            .Count(text => Damage.IsRefused(() => ParameterFile.Parse(text, "f")));

        Assert.That(refused, Is.InRange(1, 2999));
    }
}
