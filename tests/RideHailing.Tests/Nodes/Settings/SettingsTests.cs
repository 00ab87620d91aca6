using System.CommandLine;
using System.ComponentModel.DataAnnotations;
using System.Text;
using RideHailing.Cli.Options;
using RideHailing.Core.Settings;
using RideHailing.Nodes.Settings;
using RideHailing.Ros.Parameters;

namespace RideHailing.Tests.Nodes.Settings;

internal sealed class SettingsTests
{
    private enum Gait
    {
        Stroll,
        BriskWalk,
    }

    [Test]
    public void A_whole_number_serves_for_a_double_alone_or_in_a_list()
    {
        var (root, warnings) = Load("/**", "eye: {reach_m: 4, offsets_m: [0, 1.5]}", "eye.count: 3.0");

        Assert.That((root.Eye.ReachM, root.Eye.Count), Is.EqualTo((4.0, 3)));
        Assert.That(root.Eye.OffsetsM, Is.EqualTo(new[] { 0, 1.5 }));
        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void Letter_case_does_not_matter_and_a_text_stays_as_written()
    {
        var (root, _) = Load("/**", "GAIT: Brisk_Walk", "Label: 007", "wanted: NO", "tags: 1.50");

        Assert.That((root.Gait, root.Label, root.Wanted), Is.EqualTo((Gait.BriskWalk, "007", false)));
        Assert.That(root.Tags, Is.EqualTo(new[] { "1.50" }));
    }

    [TestCase("eye.raech_m: 4", "line 3: there is no setting eye.raech_m. The nearest is eye.reach_m.")]
    [TestCase("eey.reach_m: 4", "The nearest is eye.reach_m.")]
    [TestCase("eye.reach_m: 500", "line 3: eye.reach_m must be a number from 1 to 200 (metres), but is 500.")]
    [TestCase("eye.reach_m: 4,5", "Write decimals with a point")]
    [TestCase("eye.reach_m: .nan", "but is .nan")]
    [TestCase("eye.reach_m:", "but is empty")]
    [TestCase("eye.reach_m: [4]", "but is [4]")]
    [TestCase("eye.offsets_m: [1, .inf]", "a list, each item a number of at least 0")]
    [TestCase("eye.count: 2.5", "a whole number")]
    [TestCase("gait: run", "one of stroll, brisk-walk")]
    [TestCase("eye.offsets_m: [30]", "line 3: eye.offsets_m must lie within eye.reach_m.")]
    public void A_bad_setting_is_refused_with_its_line_and_the_mend(string line, string message) =>
        Assert.That(() => Load("/**", line), Throws.TypeOf<InvalidDataException>().With.Message.Contains(message));

    [Test]
    public void Settings_of_our_other_commands_and_of_ROS_pass_in_silence()
    {
        var (_, warnings) = Load("shuttle", "elsewhere.size: 2", "use_sim_time: true", "eye:");

        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void A_strange_name_is_a_warning_under_a_wildcard_and_an_error_under_our_name()
    {
        Assert.That(Load("/**", "wheel_radius: 0.3").Warnings.Single(), Does.Contain("left to other nodes"));
        Assert.That(() => Load("shuttle", "wheel_radius: 0.3"), Throws.TypeOf<InvalidDataException>());
        Assert.That(Load("controller_server", "wheel_radius: 0.3").Warnings, Is.Empty);
    }

    [Test]
    public void A_file_whose_settings_are_all_for_another_node_name_is_reported()
    {
        var (root, warnings) = Load("/east/shuttle", "eye.reach_m: 4");

        Assert.That(root.Eye.ReachM, Is.EqualTo(20));
        Assert.That(warnings.Single(), Does.Contain("set for /east/shuttle, so /shuttle does not take it"));
    }

    [Test]
    public void A_file_with_no_parameters_is_reported() =>
        Assert.That(Load("/**").Warnings.Single(), Is.EqualTo("f: it holds no parameters."));

    [Test]
    public void No_break_spaces_from_a_web_page_count_as_spaces() =>
        Assert.That(Load("/**", "eye:", "\u00A0 reach_m:\u00A04").Root.Eye.ReachM, Is.EqualTo(4));

    [Test]
    public void Descriptors_give_types_and_defaults_that_can_be_applied_again()
    {
        var defaults = new Root();
        var binder = new SettingsBinder<Root>(defaults);

        var again = binder.Apply(defaults, binder.Descriptors.Select(each => Set(each.Name, each.Default.Value)));
        var changed = binder.Apply(defaults, [Set("eye.reach_m", 7L)]);

        Assert.That(
            binder.Descriptors.Select(each => $"{each.Name} {each.Kind} {binder.Read(again, each.Name)} {each.Live}"),
            Is.EqualTo(new[]
            {
                "eye.count Integer 1 False", "eye.offsets_m DoubleArray [] False", "eye.reach_m Double 20.0 True",
                "gait String stroll False", "label String  False", "tags StringArray [a, b] False",
                "wanted Bool true False",
            }));
        Assert.That((changed.Eye.ReachM, defaults.Eye.ReachM), Is.EqualTo((7.0, 20.0)));

        static ParameterAssignment Set(string name, object? value) => new(name, ParameterValue.Of(value));
    }

    [Test]
    public void On_a_command_line_p_wins_over_ROS_arguments_and_those_over_files()
    {
        using var folder = new ScratchFolder();
        var file = folder.PathOf("a.yaml");
        var text = "/*/shuttle:\r\n  ros__parameters: {label: file, gait: brisk-walk, eye.count: 2}\r\n"
            + "/base/coordinator: {ros__parameters: {wanted: false}}\r\n"
            + "/east/shuttle: {ros__parameters: {eye.reach_m: 4}}";
        File.WriteAllText(file, text, Encoding.Unicode);
        var (command, options, map) = (new Command("replay"), new SettingsOptions(), new MapOption());
        options.AddTo(command);
        command.Options.Add(map);

        var parsed = command.Parse(SettingsOptions.Bundle(
        [
            "-p", "label:=last", "--ros-args", "-p", "label:=ros", "-p", "eye.count:=5", "-r", "__ns:=/a", "--",
            "--params-file", file, "--map", "m",
        ]));
        var root = options.Read<Root>(parsed);

        Assert.That(parsed.Errors, Is.Empty);
        Assert.That((root.Label, root.Eye.Count, root.Gait), Is.EqualTo(("last", 5, Gait.BriskWalk)));
        Assert.That((root.Wanted, root.Eye.ReachM), Is.EqualTo((false, 20.0)));
        Assert.That((parsed.GetValue(map), options.Arguments(parsed).FullName("n")), Is.EqualTo(("m", "/a/n")));
    }

    private static (Root Root, List<string> Warnings) Load(string node, params string[] lines)
    {
        var text = $"{node}:\n  ros__parameters:\n" + string.Concat(lines.Select(line => $"    {line}\n"));
        var warnings = new List<string>();
        var loader = new SettingsLoader(new SettingNames(typeof(Other).Assembly), warnings.Add);
        return (loader.Load(new Root(), RosArguments.Parse(["--params-file", "f"], _ => text), "/shuttle"), warnings);
    }

    private sealed record Root
    {
        public Eye Eye { get; init; } = new();

        [Setting("gait", "An enum.")]
        public Gait Gait { get; init; }

        [Setting("label", "A text.")]
        public string? Label { get; init; }

        [Setting("tags", "A list of texts.")]
        public IReadOnlyList<string> Tags { get; init; } = ["a", "b"];

        [Setting("wanted", "A flag.")]
        public bool Wanted { get; init; } = true;
    }

    private sealed record Eye : IValidatableObject
    {
        [Setting("eye.reach_m", "A number.", Min = 1, Max = 200, Live = true)]
        public double ReachM { get; init; } = 20;

        [Setting("eye.count", "A whole number.")]
        public int Count { get; init; } = 1;

        [Setting("eye.offsets_m", "A list of numbers.", Min = 0)]
        public IReadOnlyList<double> OffsetsM { get; init; } = [];

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            OffsetsM.Any(offset => offset > ReachM) ? [new("eye.offsets_m must lie within eye.reach_m.")] : [];
    }

    private sealed record Other([property: Setting("elsewhere.size", "Another command's.")] int Size);
}
